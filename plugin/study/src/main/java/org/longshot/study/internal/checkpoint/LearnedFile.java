package org.longshot.study.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.study.Notebook;

/**
 * A notebook in a file. It only saves time, so one that is damaged, or of a newer format, is passed
 * over and replaced. A file of any other kind is left alone.
 */
public final class LearnedFile implements Notebook {
  private static final Envelope.Format FORMAT = new Envelope.Format("learned", "file of notes", 1);

  private final OutputFile file;
  private final Consumer<String> notices;
  private volatile @Nullable Object notes;

  /**
   * Reads the file, if it exists.
   *
   * @throws InvalidStudyException if it cannot be written, or holds something else
   */
  public LearnedFile(Path path, Consumer<String> notices) {
    this.file = OutputFile.at(path);
    this.notices = notices;
    try {
      String text = Files.isRegularFile(path) ? new String(Files.readAllBytes(path), UTF_8) : "";
      if (!text.replace("\uFEFF", "").startsWith(FORMAT.title())
          && !FORMAT.title().startsWith(text)) {
        throw new InvalidStudyException(
            path + " does not hold what pilots have learned, and would be overwritten");
      }
      notes = text.isEmpty() ? null : PlainJson.read(Envelope.unwrap(FORMAT, text).body());
    } catch (InvalidStudyException e) {
      throw e;
    } catch (IOException | IllegalArgumentException e) {
      notices.accept("the pilots start afresh, since " + path + " is of no use: " + e.getMessage());
    }
  }

  @Override
  public Optional<Object> read() {
    return Optional.ofNullable(notes);
  }

  @Override
  public void write(Object next) {
    String text = PlainJson.write(next);
    notes = PlainJson.read(text);
    try {
      file.write(Envelope.wrap(FORMAT, text));
    } catch (UncheckedIOException e) {
      notices.accept(e.getMessage() + ". The study goes on");
    }
  }
}
