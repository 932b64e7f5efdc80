package org.longshot.desmoj.internal.runtime.files;

import java.io.Closeable;
import java.io.File;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Memory;

/** What the overlay's subclasses of the JDK's file streams share. */
final class Descriptors {
  /** What such a stream opens, for reading, since its parent's constructor must open something. */
  static final File NOTHING = new File(File.separatorChar == '\\' ? "NUL" : "/dev/null");

  private static final Map<FileDescriptor, WeakReference<OverlayChannel>> OPEN =
      new WeakHashMap<>();

  private Descriptors() {}

  /** Lets the model open another stream on the descriptor that it can get from this one. */
  static void register(Callable<FileDescriptor> descriptor, OverlayChannel channel) {
    try {
      OPEN.put(descriptor.call(), new WeakReference<>(channel));
    } catch (Exception e) {
      throw Memory.unchecked(e);
    }
  }

  static @Nullable OverlayChannel find(FileDescriptor descriptor) {
    WeakReference<OverlayChannel> found = OPEN.get(descriptor);
    return found == null ? null : found.get();
  }

  static int readByte(OverlayChannel channel) throws IOException {
    ByteBuffer one = ByteBuffer.allocate(1);
    return channel.read(one) < 0 ? -1 : one.get(0) & 0xFF;
  }

  /** The offset of a private field of the JDK's. */
  static int offset(Class<?> owner, String field) {
    try {
      return Memory.offset(owner.getDeclaredField(field));
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException("Longshot does not know the streams of this JDK", e);
    }
  }

  /** Closes {@link #NOTHING} again. */
  static void release(Closeable parent) {
    try {
      parent.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
