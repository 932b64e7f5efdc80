package org.longshot.desmoj.internal.runtime.files;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.runtime.VirtualFile;

/** Takes the place of {@code FileReader}, whose constructors it has. */
public class OverlayReader extends FileReader implements VirtualFile {
  private static final int CODER = Descriptors.offset(InputStreamReader.class, "sd");

  public OverlayReader(String name) throws IOException {
    this(new OverlayInputStream(name), Charset.defaultCharset());
  }

  public OverlayReader(String name, Charset charset) throws IOException {
    this(new OverlayInputStream(name), charset);
  }

  public OverlayReader(File file) throws IOException {
    this(new OverlayInputStream(file), Charset.defaultCharset());
  }

  public OverlayReader(File file, Charset charset) throws IOException {
    this(new OverlayInputStream(file), charset);
  }

  public OverlayReader(FileDescriptor descriptor) {
    this(new OverlayInputStream(descriptor), Charset.defaultCharset());
  }

  /** The parent works through a private coder, which is swapped for one on the overlay. */
  private OverlayReader(InputStream stream, Charset charset) {
    super(new FileDescriptor());
    Memory.putReference(
        this, CODER, Memory.reference(new InputStreamReader(stream, charset), CODER));
  }
}
