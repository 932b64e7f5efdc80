package org.longshot.study.internal.samples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a file of samples gave. */
record Read(List<Double> samples, List<String> notes, SampleFile.Account account) {
  static Read of(InputStream in, Selection selection) {
    List<Double> samples = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    try {
      return new Read(
          samples, notes, SampleFile.read("waits.csv", in, selection, samples::add, notes::add));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Read of(byte[] bytes, Selection selection) {
    return of(new ByteArrayInputStream(bytes), selection);
  }

  /** Reads a text in which each slash ends a line. */
  static Read of(String lines, @Nullable String column, String... conditions) {
    return of(lines.replace("/", "\n").getBytes(UTF_8), Selection.of(column, conditions));
  }
}
