package dev.errand.gallery;

import dev.errand.Lanes;
import dev.errand.Task;
import java.util.ArrayList;
import java.util.List;

/** Landscapes painted on demand, so that the app needs no server. */
final class PaintedLibrary extends Library {
  @Override
  Task<List<String>> names() {
    List<String> names = new ArrayList<>();
    for (Landscape landscape : Landscape.all()) {
      names.add(landscape.name());
    }
    return Task.value(names);
  }

  @Override
  Task<byte[]> load(String name) {
    return Task.call(() -> Landscape.named(name).toJpeg()).on(Lanes.cpu());
  }
}
