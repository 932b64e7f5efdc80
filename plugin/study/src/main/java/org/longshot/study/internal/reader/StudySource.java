package org.longshot.study.internal.reader;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.longshot.study.internal.input.Document;
import org.longshot.study.internal.input.Encodings;
import org.longshot.study.internal.input.Entry;

/**
 * A study as text, with all that is needed to read it in another process.
 *
 * @param name what messages call it
 * @param folder where its relative paths start
 * @param overrides each {@code key=value}, as given to {@code --set}
 */
public record StudySource(String name, String text, Path folder, List<String> overrides) {
  /** Copies the overrides. */
  public StudySource {
    overrides = List.copyOf(overrides);
  }

  /** The contents of a file. A doubt about its encoding goes to {@code warnings}. */
  public static StudySource of(Path file, Consumer<String> warnings) {
    String text = Encodings.read(file, warnings);
    return new StudySource(
        file.toString(), text, file.toAbsolutePath().resolveSibling(""), List.of());
  }

  /** This source with further overrides, which win over the present ones. */
  public StudySource with(List<String> more) {
    return new StudySource(
        name, text, folder, Stream.concat(overrides.stream(), more.stream()).toList());
  }

  /** The entries of the study, with overrides and parameters applied. */
  public Entry root() {
    return Document.read(name, text, overrides);
  }
}
