package org.longshot.desmoj.internal.runtime.files;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.memory.Nature;
import org.longshot.desmoj.internal.runtime.Silence;

/**
 * Gives a worker its own twin of what the calling program holds outside the heap: a file that is
 * open for writing is opened again in the overlay. Any other object is returned as it is.
 */
public final class CallersFiles {
  private CallersFiles() {}

  /** What a worker gets in place of one of the caller's objects. */
  public static Object twin(Object original) throws IOException {
    if (original == System.out || original == System.err) {
      return Silence.STREAM;
    }
    if (!Layout.inJdk(original.getClass())) {
      return original;
    }
    if (original instanceof FileOutputStream stream) {
      String name = name(original, FileOutputStream.class);
      return name == null || !stream.getFD().valid()
          ? new OverlayOutputStream(new FileDescriptor())
          : new OverlayOutputStream(name, true);
    }
    if (original instanceof RandomAccessFile file && writes(file.getChannel())) {
      RandomAccessFile twin =
          new OverlayRandomAccessFile(String.valueOf(name(original, RandomAccessFile.class)), "rw");
      twin.seek(file.getFilePointer());
      return twin;
    }
    if (original instanceof FileChannel channel && writes(channel)) {
      String name = name(original, original.getClass());
      return name == null
          ? OverlayChannel.discarding()
          : Overlay.open(
                  Path.of(name),
                  Set.of(
                      StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE))
              .position(channel.position());
    }
    if (original instanceof ByteBuffer buffer && buffer.isDirect() && !buffer.isReadOnly()) {
      return ByteBuffer.allocateDirect(buffer.capacity())
          .put(buffer.duplicate().clear())
          .limit(buffer.limit())
          .position(buffer.position())
          .order(buffer.order());
    }
    return Layout.of(original.getClass()).nature() == Nature.OUTPUT ? muted(original) : original;
  }

  private static Object muted(Object output) throws IOException {
    OutputStream nowhere = new OverlayOutputStream(new FileDescriptor());
    if (output.getClass() == GZIPOutputStream.class) {
      return new GZIPOutputStream(nowhere);
    }
    if (output.getClass() == ZipOutputStream.class) {
      return new ZipOutputStream(nowhere);
    }
    if (output.getClass() == DeflaterOutputStream.class) {
      return new DeflaterOutputStream(nowhere);
    }
    throw new InvalidStudyException(
        "The model is handed an open "
            + output.getClass().getName()
            + ", to which a study must not write. Open it in init() instead.");
  }

  private static boolean writes(FileChannel channel) {
    int flag = Descriptors.offset(channel.getClass(), "writable");
    return channel.isOpen() && Memory.bits(channel, flag, 1) != 0;
  }

  /** Only what was opened on a descriptor has no name. */
  private static @Nullable String name(Object file, Class<?> owner) {
    return (String) Memory.reference(file, Descriptors.offset(owner, "path"));
  }
}
