package org.longshot.desmoj.internal.runtime.files;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.runtime.VirtualFile;

/**
 * Takes the place of {@code FileInputStream}, whose constructors it has. A file that the model has
 * not changed is read by the parent.
 */
public class OverlayInputStream extends FileInputStream implements VirtualFile {
  final @Nullable OverlayChannel overlay;

  public OverlayInputStream(String name) throws FileNotFoundException {
    this(new File(name));
  }

  public OverlayInputStream(File file) throws FileNotFoundException {
    this(file, OverlayFile.unchanged(file));
  }

  public OverlayInputStream(FileDescriptor descriptor) {
    super(descriptor);
    overlay = Descriptors.find(descriptor);
  }

  private OverlayInputStream(File file, @Nullable File unchanged) throws FileNotFoundException {
    super(Objects.requireNonNullElse(unchanged, Descriptors.NOTHING));
    overlay = unchanged == null ? OverlayFile.open(file) : null;
    if (overlay != null) {
      Descriptors.register(this::getFD, overlay);
      Descriptors.release(super::close);
    }
  }

  @Override
  public int read() throws IOException {
    return overlay == null ? super.read() : Descriptors.readByte(overlay);
  }

  @Override
  public int read(byte[] bytes) throws IOException {
    return overlay == null ? super.read(bytes) : overlay.read(ByteBuffer.wrap(bytes));
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    return overlay == null
        ? super.read(bytes, offset, length)
        : overlay.read(ByteBuffer.wrap(bytes, offset, length));
  }

  @Override
  public byte[] readAllBytes() throws IOException {
    return overlay == null ? super.readAllBytes() : stream(overlay).readAllBytes();
  }

  @Override
  public byte[] readNBytes(int length) throws IOException {
    return overlay == null ? super.readNBytes(length) : stream(overlay).readNBytes(length);
  }

  /** The parent would hand the work to the operating system. */
  @Override
  public long transferTo(OutputStream target) throws IOException {
    byte[] piece = new byte[8192];
    long total = 0;
    for (int count = read(piece); count >= 0; count = read(piece)) {
      target.write(piece, 0, count);
      total += count;
    }
    return total;
  }

  @Override
  public long skip(long count) throws IOException {
    if (overlay == null) {
      return super.skip(count);
    }
    overlay.position(overlay.position() + count);
    return count;
  }

  @Override
  public int available() throws IOException {
    return overlay == null ? super.available() : stream(overlay).available();
  }

  @Override
  public FileChannel getChannel() {
    return overlay == null ? super.getChannel() : overlay;
  }

  @Override
  public void close() throws IOException {
    if (overlay == null) {
      super.close();
    } else {
      overlay.close();
    }
  }

  private static InputStream stream(OverlayChannel channel) {
    return Channels.newInputStream(channel);
  }

  @Override
  public final boolean readsOverlay() {
    return overlay != null;
  }
}
