package org.longshot.desmoj.internal.runtime.files;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.Charset;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.runtime.VirtualFile;

/** Takes the place of {@code FileWriter}, whose constructors it has. */
public class OverlayWriter extends FileWriter implements VirtualFile {
  private static final int CODER = Descriptors.offset(OutputStreamWriter.class, "se");

  public OverlayWriter(String name) throws IOException {
    this(new OverlayOutputStream(name), Charset.defaultCharset());
  }

  public OverlayWriter(String name, Charset charset) throws IOException {
    this(new OverlayOutputStream(name), charset);
  }

  public OverlayWriter(String name, boolean append) throws IOException {
    this(new OverlayOutputStream(name, append), Charset.defaultCharset());
  }

  public OverlayWriter(String name, Charset charset, boolean append) throws IOException {
    this(new OverlayOutputStream(name, append), charset);
  }

  public OverlayWriter(File file) throws IOException {
    this(new OverlayOutputStream(file), Charset.defaultCharset());
  }

  public OverlayWriter(File file, Charset charset) throws IOException {
    this(new OverlayOutputStream(file), charset);
  }

  public OverlayWriter(File file, boolean append) throws IOException {
    this(new OverlayOutputStream(file, append), Charset.defaultCharset());
  }

  public OverlayWriter(File file, Charset charset, boolean append) throws IOException {
    this(new OverlayOutputStream(file, append), charset);
  }

  public OverlayWriter(FileDescriptor descriptor) {
    this(new OverlayOutputStream(descriptor), Charset.defaultCharset());
  }

  /** The parent works through a private coder, which is swapped for one on the overlay. */
  private OverlayWriter(OutputStream stream, Charset charset) {
    super(new FileDescriptor());
    Memory.putReference(
        this, CODER, Memory.reference(new OutputStreamWriter(stream, charset), CODER));
  }
}
