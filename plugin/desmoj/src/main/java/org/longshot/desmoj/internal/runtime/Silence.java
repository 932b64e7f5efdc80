package org.longshot.desmoj.internal.runtime;

import java.io.OutputStream;
import java.io.PrintStream;
import org.longshot.desmoj.internal.memory.Unsaved;

/** Where a model's prints go during a study, since retrials would multiply them. */
public final class Silence extends PrintStream implements Unsaved {
  /** Replaces {@code System.out} and {@code System.err}. */
  public static final PrintStream STREAM = new Silence();

  private Silence() {
    super(OutputStream.nullOutputStream());
  }

  @Override
  public void print(String text) {}

  @Override
  public void println(String text) {}

  @Override
  public void close() {}
}
