package org.longshot.desmoj.internal.runtime;

import java.io.File;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;

/** Where a model's prints and files go during a study, since retrials would multiply them. */
public final class Silence {
  /** Replaces {@code System.out} and {@code System.err}. */
  public static final PrintStream STREAM =
      new PrintStream(OutputStream.nullOutputStream()) {
        @Override
        public void print(String text) {}

        @Override
        public void println(String text) {}

        @Override
        public void close() {}
      };

  private static final String NULL_DEVICE = File.separatorChar == '\\' ? "NUL" : "/dev/null";

  private Silence() {}

  /** The file to open for writing in place of the one named. */
  public static String sink(String file) {
    return NULL_DEVICE;
  }

  /** The file to open for writing in place of the one named. */
  public static File sink(File file) {
    return new File(NULL_DEVICE);
  }

  /** The file to open for writing in place of the one named. */
  public static Path sink(Path file) {
    return Path.of(NULL_DEVICE);
  }
}
