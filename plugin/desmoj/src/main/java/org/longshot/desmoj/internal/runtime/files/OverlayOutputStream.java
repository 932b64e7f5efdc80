package org.longshot.desmoj.internal.runtime.files;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.longshot.desmoj.internal.runtime.VirtualFile;

/** Takes the place of {@code FileOutputStream}, whose constructors it has. */
public class OverlayOutputStream extends FileOutputStream implements VirtualFile {
  private final OverlayChannel overlay;

  public OverlayOutputStream(String name) throws FileNotFoundException {
    this(name, false);
  }

  public OverlayOutputStream(String name, boolean append) throws FileNotFoundException {
    this(new File(name), append);
  }

  public OverlayOutputStream(File file) throws FileNotFoundException {
    this(file, false);
  }

  public OverlayOutputStream(File file, boolean append) throws FileNotFoundException {
    this(
        OverlayFile.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            append ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING));
  }

  public OverlayOutputStream(FileDescriptor descriptor) {
    this(Objects.requireNonNullElseGet(Descriptors.find(descriptor), OverlayChannel::discarding));
  }

  private OverlayOutputStream(OverlayChannel overlay) {
    super(new FileDescriptor());
    this.overlay = overlay;
    Descriptors.register(this::getFD, overlay);
  }

  @Override
  public void write(int value) throws IOException {
    overlay.write(ByteBuffer.wrap(new byte[] {(byte) value}));
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    overlay.write(ByteBuffer.wrap(bytes));
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    overlay.write(ByteBuffer.wrap(bytes, offset, length));
  }

  @Override
  public FileChannel getChannel() {
    return overlay;
  }

  @Override
  public void close() throws IOException {
    overlay.close();
  }
}
