package org.longshot.study.internal.samples;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Keeps samples so that they can be read again: the latest in memory, the rest on disk. */
public final class Spool implements DoubleConsumer, AutoCloseable {
  private static final int PAGE = 1 << 16;

  private final double[] latest = new double[PAGE];
  private final ByteBuffer bytes = ByteBuffer.allocateDirect(PAGE * Double.BYTES);
  private @Nullable FileChannel file;
  private long pages;
  private int size;

  @Override
  public void accept(double sample) {
    if (size == PAGE) {
      bytes.clear().asDoubleBuffer().put(latest);
      try {
        while (bytes.hasRemaining()) {
          file().write(bytes);
        }
      } catch (IOException e) {
        throw failure(e);
      }
      pages++;
      size = 0;
    }
    latest[size++] = sample;
  }

  /** All samples so far, in their order. */
  public DoubleStream stream() {
    double[] page = new double[PAGE];
    return LongStream.rangeClosed(0, pages)
        .mapToObj(i -> i < pages ? Arrays.stream(read(i, page)) : Arrays.stream(latest, 0, size))
        .flatMapToDouble(samples -> samples);
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private double[] read(long page, double[] into) {
    bytes.clear();
    try {
      while (bytes.hasRemaining()) {
        if (file().read(bytes, page * bytes.capacity() + bytes.position()) < 0) {
          throw new IOException("it has lost samples");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    bytes.flip().asDoubleBuffer().get(into);
    return into;
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("longshot", ".samples"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return file;
  }

  private static UncheckedIOException failure(IOException e) {
    return new UncheckedIOException(
        "cannot keep the samples in a temporary file (%s); name another folder with LONGSHOT_OPTS=-Djava.io.tmpdir=FOLDER"
            .formatted(e),
        e);
  }
}
