package org.longshot.study.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.longshot.InvalidStudyException;

/** A file that is known to be writable before the run, and appears whole or not at all. */
public final class OutputFile {
  private static final int LONGEST_NAME_BYTES = 200;

  private final Path path;
  private final boolean stream;

  private OutputFile(Path path, boolean stream) {
    this.path = path;
    this.stream = stream;
  }

  /**
   * Tries the place, and leaves nothing there.
   *
   * @throws InvalidStudyException if the file could not be written
   */
  public static OutputFile at(Path path) {
    String refusal = "cannot write " + path + ": ";
    if (Files.isDirectory(path)) {
      throw new InvalidStudyException(refusal + "it is a folder");
    }
    boolean exists = Files.exists(path);
    if (exists && !Files.isWritable(path)) {
      throw new InvalidStudyException(refusal + "it is read-only");
    }
    // A pipe or device must be written to, not replaced.
    if (exists && (!Files.isRegularFile(path) || path.startsWith("/dev/stdout"))) {
      return new OutputFile(path, true);
    }
    Path folder = path.toAbsolutePath().resolveSibling("");
    if (!Files.isDirectory(folder)) {
      throw new InvalidStudyException(refusal + "the folder " + folder + " does not exist");
    }
    try {
      OutputFile file = new OutputFile(exists ? path.toRealPath() : path.toAbsolutePath(), false);
      Path draft = file.draft();
      try {
        Files.write(draft, new byte[1]);
      } finally {
        Files.deleteIfExists(draft);
      }
      return file;
    } catch (IOException e) {
      throw new InvalidStudyException(refusal + reason(e));
    }
  }

  /** Where the text goes, with links followed. */
  public Path path() {
    return path.normalize();
  }

  /** A hidden file beside this one, whose name is short enough even if this one's barely is. */
  public Path hiddenSibling(String ending) {
    String name = String.valueOf(path.getFileName());
    if (name.getBytes(UTF_8).length > LONGEST_NAME_BYTES) {
      name = Integer.toHexString(name.hashCode());
    }
    return path.resolveSibling("." + name + "." + ending);
  }

  /** Replaces the file by this text in UTF-8. If that fails, the file stays as it was. */
  public void write(String text) {
    try {
      if (stream) {
        Files.write(path, text.getBytes(UTF_8), StandardOpenOption.APPEND);
      } else {
        replace(ByteBuffer.wrap(text.getBytes(UTF_8)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + path + ": " + reason(e), e);
    }
  }

  private void replace(ByteBuffer bytes) throws IOException {
    Path draft = draft();
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        while (bytes.hasRemaining()) {
          channel.write(bytes);
        }
        channel.force(false);
      }
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private Path draft() {
    return hiddenSibling(Long.toHexString(System.nanoTime()));
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "no permission";
    }
    if (e instanceof FileSystemException failure) {
      return failure.getReason() == null ? "no file can be made there" : failure.getReason();
    }
    return String.valueOf(e.getMessage());
  }
}
