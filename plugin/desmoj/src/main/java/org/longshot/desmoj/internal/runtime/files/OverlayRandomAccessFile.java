package org.longshot.desmoj.internal.runtime.files;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.runtime.VirtualFile;

/**
 * Takes the place of {@code RandomAccessFile}, whose constructors it has. The parent only ever
 * reads, and only a file that the model has not changed.
 */
public class OverlayRandomAccessFile extends RandomAccessFile implements VirtualFile {
  private static final int CHANNEL = Descriptors.offset(RandomAccessFile.class, "channel");

  final @Nullable OverlayChannel overlay;

  public OverlayRandomAccessFile(String name, String mode) throws FileNotFoundException {
    this(new File(name), mode);
  }

  public OverlayRandomAccessFile(File file, String mode) throws FileNotFoundException {
    this(file, writes(mode), writes(mode) ? null : OverlayFile.unchanged(file));
  }

  private OverlayRandomAccessFile(File file, boolean writes, @Nullable File unchanged)
      throws FileNotFoundException {
    super(Objects.requireNonNullElse(unchanged, Descriptors.NOTHING), "r");
    if (unchanged != null) {
      overlay = null;
      return;
    }
    Descriptors.release(super::close);
    overlay =
        writes
            ? OverlayFile.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)
            : OverlayFile.open(file);
    Descriptors.register(this::getFD, overlay);
    // getChannel() is final, and gives this field.
    Memory.putReference(this, CHANNEL, overlay);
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
  public void write(int value) throws IOException {
    writable().write(ByteBuffer.wrap(new byte[] {(byte) value}));
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    writable().write(ByteBuffer.wrap(bytes));
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    writable().write(ByteBuffer.wrap(bytes, offset, length));
  }

  @Override
  public long getFilePointer() throws IOException {
    return overlay == null ? super.getFilePointer() : overlay.position();
  }

  @Override
  public void seek(long position) throws IOException {
    if (overlay == null || position < 0) {
      super.seek(position);
    } else {
      overlay.position(position);
    }
  }

  @Override
  public long length() throws IOException {
    return overlay == null ? super.length() : overlay.size();
  }

  @Override
  public void setLength(long length) throws IOException {
    writable().resize(length);
  }

  @Override
  public void close() throws IOException {
    if (overlay == null) {
      super.close();
    } else {
      overlay.close();
    }
  }

  /** Reads a line as {@link #readLine} does. */
  final @Nullable String lineFromOverlay() throws IOException {
    StringBuilder line = new StringBuilder();
    int next = read();
    for (; next >= 0 && next != '\n' && next != '\r'; next = read()) {
      line.append((char) next);
    }
    long end = getFilePointer();
    if (next == '\r' && read() != '\n') {
      seek(end);
    }
    return next < 0 && line.isEmpty() ? null : line.toString();
  }

  private OverlayChannel writable() throws IOException {
    if (overlay == null || !overlay.writes()) {
      throw new IOException("Bad file descriptor");
    }
    return overlay;
  }

  private static boolean writes(String mode) {
    if (!mode.matches("r|rw[sd]?")) {
      throw new IllegalArgumentException("Illegal mode " + mode);
    }
    return mode.length() > 1;
  }

  @Override
  public final boolean readsOverlay() {
    return overlay != null;
  }
}
