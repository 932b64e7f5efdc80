package org.longshot.study.internal.checkpoint;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;

/**
 * Keeps a second run from using a checkpoint. Each save replaces the checkpoint, so the lock is on
 * a hidden file beside it. The operating system frees the lock however the process ends.
 */
public final class CheckpointLock implements AutoCloseable {
  /** The locks of this process. It must not open their files twice: any close would free them. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private CheckpointLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /**
   * Takes the lock; null where there can be none.
   *
   * @throws InvalidStudyException if another run has it
   */
  public static @Nullable CheckpointLock take(Path checkpoint, Consumer<String> notes) {
    Path sibling = OutputFile.at(checkpoint).hiddenSibling("lock");
    if (Files.exists(checkpoint) && !Files.isRegularFile(checkpoint)) {
      return null;
    }
    try {
      Path file = sibling.resolveSibling("").toRealPath().resolve(sibling.getFileName());
      if (!HELD.add(file)) {
        throw inUse(checkpoint);
      }
      FileChannel channel = null;
      try {
        while (channel == null) {
          channel = lock(file, checkpoint);
        }
        return new CheckpointLock(file, channel);
      } finally {
        if (channel == null) {
          HELD.remove(file);
        }
      }
    } catch (IOException e) {
      notes.accept("cannot lock " + checkpoint + " (" + e + "); let no other run use it");
      return null;
    }
  }

  /** Null if the file is new, or its last holder deleted it meanwhile: then try again. */
  private static @Nullable FileChannel lock(Path file, Path checkpoint) throws IOException {
    Object before = identity(file);
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean held = false;
    try {
      if (channel.tryLock() == null) {
        throw inUse(checkpoint);
      }
      held = before != null && before.equals(identity(file));
      return held ? channel : null;
    } finally {
      if (!held) {
        channel.close();
      }
    }
  }

  private static @Nullable Object identity(Path file) throws IOException {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return Objects.requireNonNullElse(attributes.fileKey(), attributes.creationTime());
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  private static InvalidStudyException inUse(Path checkpoint) {
    return new InvalidStudyException(
        "the checkpoint %s is in use by another run; wait for it to end, or name another file"
            .formatted(checkpoint));
  }

  @Override
  public void close() {
    try (channel) {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      // A file that stays behind locks nothing.
    } finally {
      HELD.remove(file);
    }
  }
}
