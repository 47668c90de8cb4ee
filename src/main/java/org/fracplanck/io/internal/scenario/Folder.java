package org.fracplanck.io.internal.scenario;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** The folder that a scenario's file names are relative to; a saved problem has none. */
record Folder(Optional<Path> path) {
  /** Reads the file that a value names, and rewrites the value as its absolute path. */
  <T> T read(Json name, Function<Path, T> reader) {
    Path base = path.orElseThrow(() -> name.refusal("A saved problem cannot refer to a file."));
    Path file = name.checked(() -> base.resolve(name.text().replace('\\', '/')).toAbsolutePath());
    name.value = file.toString();
    try {
      return name.checked(() -> reader.apply(file));
    } catch (UncheckedIOException unreadable) {
      throw name.refusal(unreadable.getMessage() + " It is relative to the scenario's folder.");
    }
  }
}
