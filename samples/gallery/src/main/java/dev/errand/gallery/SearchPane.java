package dev.errand.gallery;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import android.app.Activity;
import android.os.Bundle;
import android.text.Editable;
import android.text.TextWatcher;
import android.view.View;
import android.widget.EditText;
import android.widget.GridView;
import android.widget.TextView;
import dev.errand.Key;
import dev.errand.Scope;
import dev.errand.Slot;
import java.util.List;

/** The search box and the grid of what it finds. */
final class SearchPane implements TextWatcher {
  private static final Key<List<String>> SEARCH = Key.named("search");
  private static final String QUERY = "query";

  interface ChoiceListener {
    void onChoice(String name);
  }

  private final Library library;
  private final Bundle wishes;
  private final Slot<List<String>> search;
  private final PictureAdapter pictures;
  private final GridView grid;
  private final TextView message;
  private final View retry;

  SearchPane(Activity activity, Scope scope, Library library, Bundle wishes) {
    this.library = library;
    this.wishes = wishes;
    pictures = new PictureAdapter(activity, library);
    grid = activity.findViewById(R.id.grid);
    grid.setAdapter(pictures);
    message = activity.findViewById(R.id.message);
    retry = activity.findViewById(R.id.search_retry);
    View spinner = activity.findViewById(R.id.searching);

    search =
        scope
            .slot(SEARCH)
            .onBusy(busy -> spinner.setVisibility(busy ? View.VISIBLE : View.INVISIBLE))
            .onSuccess(this::showPictures)
            .onFailure(this::showError);
    // After a rotation this starts nothing: the slot has the running search, or its result.
    search.startOnce(library.search(query()));

    retry.setOnClickListener(button -> search.startOnce(library.search(query())));
    activity.<EditText>findViewById(R.id.query).addTextChangedListener(this);
  }

  void onChoice(ChoiceListener listener) {
    grid.setOnItemClickListener(
        (parent, cell, position, id) -> listener.onChoice(pictures.getItem(position)));
  }

  @Override
  public void afterTextChanged(Editable text) {
    // Android also calls this when it restores the box's text.
    if (!query().contentEquals(text)) {
      wishes.putString(QUERY, text.toString());
      search.cancel();
      search.startOnce(library.search(query()).delay(200, MILLISECONDS));
    }
  }

  @Override
  public void beforeTextChanged(CharSequence text, int start, int count, int after) {}

  @Override
  public void onTextChanged(CharSequence text, int start, int before, int count) {}

  private String query() {
    return wishes.getString(QUERY, "");
  }

  private void showPictures(List<String> names) {
    pictures.clear();
    pictures.addAll(names);
    message.setText(R.string.no_match);
    message.setVisibility(names.isEmpty() ? View.VISIBLE : View.GONE);
    retry.setVisibility(View.GONE);
  }

  private void showError(Throwable failure) {
    pictures.clear();
    message.setText(message.getContext().getString(R.string.search_failed, failure.getMessage()));
    message.setVisibility(View.VISIBLE);
    retry.setVisibility(View.VISIBLE);
  }
}
