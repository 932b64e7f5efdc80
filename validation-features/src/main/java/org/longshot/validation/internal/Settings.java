package org.longshot.validation.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.longshot.study.internal.input.Numbers;

/** The system properties that steer a validation, under JUnit and on the command line alike. */
public final class Settings {
  /** The property behind {@link #desmoj}. */
  public static final String DESMOJ = "longshot.desmoj";

  /** The property behind {@link #seed}. */
  public static final String SEED = "longshot.seed";

  /** The property behind {@link #threads}. */
  public static final String THREADS = "longshot.threads";

  /** The property behind {@link #recording}. */
  public static final String RECORD = "longshot.record";

  private Settings() {}

  /** The DESMO-J jar, or null to search for one. */
  public static @Nullable Path desmoj() {
    String jar = System.getProperty(DESMOJ, "");
    return jar.isEmpty() ? null : Path.of(jar);
  }

  /** The seed of studies that name none. */
  public static long seed() {
    return Numbers.parseWhole(System.getProperty(SEED, "1"));
  }

  /** How many threads a study may use. */
  public static int threads() {
    return Integer.getInteger(THREADS, Runtime.getRuntime().availableProcessors());
  }

  /** Whether baselines are written instead of compared. */
  public static boolean recording() {
    return Boolean.getBoolean(RECORD);
  }
}
