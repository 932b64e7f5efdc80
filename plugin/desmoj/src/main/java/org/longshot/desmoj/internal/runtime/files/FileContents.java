package org.longshot.desmoj.internal.runtime.files;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Unsaved;

/**
 * The bytes of a file, as a value. A write gives a new value that shares all other pages with the
 * old one, so a saved state costs nothing. Pages that were never written are read from the disk.
 */
final class FileContents implements Unsaved {
  static final int PAGE = 1024;
  static final FileContents EMPTY = new FileContents(null, 0, null, 0, null);

  // The pages hang in a tree that branches by BITS bits of the page's number at each level.
  private static final int BITS = 5;
  private static final int TOP_SHIFT = 5 * BITS;

  private final @Nullable Path origin;
  private final long length;
  private final @Nullable Object tree;
  private final int pages;
  private final @Nullable String loss;

  private FileContents(
      @Nullable Path origin, long length, @Nullable Object tree, int pages, @Nullable String loss) {
    this.origin = origin;
    this.length = length;
    this.tree = tree;
    this.pages = pages;
    this.loss = loss;
  }

  /** The bytes of a real file. */
  static FileContents onDisk(Path origin, long length) {
    return new FileContents(origin, length, null, 0, null);
  }

  /** Bytes of which only the number is known, with the reason. */
  static FileContents lost(long length, String loss) {
    return new FileContents(null, length, null, 0, loss);
  }

  long length() {
    return length;
  }

  /** How many pages are held in memory. */
  int pages() {
    return pages;
  }

  /** Why the bytes are unknown, or null if they are known. */
  @Nullable String loss() {
    return loss;
  }

  /** The real file that has exactly these bytes, or null. */
  @Nullable Path unchanged() {
    return tree == null && origin != null && origin.toFile().length() == length ? origin : null;
  }

  /** The first bytes only. */
  FileContents truncated(long shorter) {
    return shorter == 0 ? EMPTY : new FileContents(origin, shorter, tree, pages, loss);
  }

  /** Fills a buffer from a position; the bytes must exist. */
  void read(long position, ByteBuffer target) throws IOException {
    for (long at = position; target.hasRemaining(); ) {
      int offset = (int) (at % PAGE);
      int count = Math.min(target.remaining(), PAGE - offset);
      target.put(page(at / PAGE), offset, count);
      at += count;
    }
  }

  /** With the rest of a buffer written at a position, which is not beyond the end. */
  FileContents written(long position, ByteBuffer source) throws IOException {
    long end = Math.max(length, position + source.remaining());
    Object root = tree;
    int held = pages;
    for (long at = position; source.hasRemaining(); ) {
      long number = at / PAGE;
      int offset = (int) (at % PAGE);
      int count = Math.min(source.remaining(), PAGE - offset);
      byte[] page = count == PAGE ? new byte[PAGE] : page(number).clone();
      source.get(page, offset, count);
      held += find(number) == null ? 1 : 0;
      root = with(root, TOP_SHIFT, number, page);
      at += count;
    }
    return new FileContents(origin, end, root, held, null);
  }

  private byte[] page(long number) throws IOException {
    byte[] page = find(number);
    if (page == null) {
      page = new byte[PAGE];
      if (number * PAGE < length) {
        try (RandomAccessFile file =
            new RandomAccessFile(Objects.requireNonNull(origin).toFile(), "r")) {
          file.seek(number * PAGE);
          file.readFully(page, 0, (int) Math.min(PAGE, length - number * PAGE));
        }
      }
    }
    return page;
  }

  private byte @Nullable [] find(long number) {
    Object node = tree;
    for (int shift = TOP_SHIFT; shift >= 0 && node != null; shift -= BITS) {
      node = ((Object[]) node)[branch(number, shift)];
    }
    return (byte[]) node;
  }

  private static Object with(@Nullable Object node, int shift, long number, byte[] page) {
    if (shift < 0) {
      return page;
    }
    Object[] copy = node == null ? new Object[1 << BITS] : ((Object[]) node).clone();
    int branch = branch(number, shift);
    copy[branch] = with(copy[branch], shift - BITS, number, page);
    return copy;
  }

  private static int branch(long number, int shift) {
    return (int) (number >>> shift) & (1 << BITS) - 1;
  }
}
