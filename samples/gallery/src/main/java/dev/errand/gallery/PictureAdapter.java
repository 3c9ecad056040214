package dev.errand.gallery;

import android.content.Context;
import android.view.View;
import android.view.ViewGroup;
import android.widget.ArrayAdapter;
import android.widget.TextView;
import org.jspecify.annotations.Nullable;

/** Shows pictures' names as cells with a thumbnail and a title. */
final class PictureAdapter extends ArrayAdapter<String> {
  private final Library library;

  PictureAdapter(Context context, Library library) {
    super(context, R.layout.cell, R.id.title);
    this.library = library;
  }

  @Override
  public View getView(int position, @Nullable View recycled, ViewGroup grid) {
    String name = getItem(position);
    View cell = super.getView(position, recycled, grid);
    cell.<TextView>findViewById(R.id.title).setText(Library.title(name));
    if (!name.equals(cell.getTag())) {
      cell.setTag(name);
      cell.<ThumbnailView>findViewById(R.id.thumbnail).show(library.load(name));
    }
    return cell;
  }
}
