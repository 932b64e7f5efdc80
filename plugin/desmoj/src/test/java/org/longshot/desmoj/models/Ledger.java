package org.longshot.desmoj.models;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import javax.swing.DefaultListModel;

/**
 * A queue at load 1/2, so that P(length >= k) = 2^-k, whose length is kept nowhere but in a file or
 * in a Swing list. The field only shows it.
 */
public final class Ledger extends Ticking {
  private final File file;
  private final DefaultListModel<Integer> list = new DefaultListModel<>();
  private RandomAccessFile records;
  private long length;

  /** With an empty name, the list is used. */
  public Ledger(String file) {
    this.file = new File(file);
  }

  @Override
  public void init() {
    super.init();
    try {
      if (file.delete()) {
        records = new RandomAccessFile(file, "rw");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected void tick() throws IOException {
    long before = records == null ? list.size() : records.length();
    length = Math.random() < 1.0 / 3 ? before + 1 : Math.max(0, before - 1);
    if (records == null) {
      list.setSize((int) length);
    } else {
      records.setLength(length);
    }
  }
}
