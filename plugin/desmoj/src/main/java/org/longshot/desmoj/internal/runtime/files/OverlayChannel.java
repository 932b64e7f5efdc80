package org.longshot.desmoj.internal.runtime.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import org.longshot.desmoj.internal.runtime.Journal;
import org.longshot.desmoj.internal.runtime.VirtualFile;

/** An open file of the overlay. Every stream on such a file ends in one of these. */
public final class OverlayChannel extends FileChannel implements VirtualFile.Channel {
  private static final int PIECE = 8192;

  private final String name;
  private final FileNode node;
  private final boolean reads;
  private final boolean writes;
  private final boolean appends;
  private long position;

  OverlayChannel(String name, FileNode node, boolean reads, boolean writes, boolean appends) {
    this.name = name;
    this.node = node;
    this.reads = reads;
    this.writes = writes;
    this.appends = appends;
  }

  /** A channel that takes all that is written to it, and keeps nothing. */
  static OverlayChannel discarding() {
    return new OverlayChannel(
        "", new FileNode(FileNode.Kind.DEVICE, null, null), false, true, false);
  }

  @Override
  public boolean writes() {
    return writes;
  }

  @Override
  public void doubt(String reason) {
    node.doubt(reason);
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    int count = read(target, position);
    position(position + Math.max(0, count));
    return count;
  }

  @Override
  public int read(ByteBuffer target, long from) throws IOException {
    requireReadable();
    return node.read(name, natural(from), target);
  }

  @Override
  public long read(ByteBuffer[] targets, int offset, int length) throws IOException {
    long total = 0;
    for (int i = offset; i < offset + length; i++) {
      int count = read(targets[i]);
      if (count < 0) {
        return total == 0 ? -1 : total;
      }
      total += count;
    }
    return total;
  }

  @Override
  public int write(ByteBuffer source) throws IOException {
    int count = write(source, position);
    position(position + count);
    return count;
  }

  @Override
  public int write(ByteBuffer source, long at) throws IOException {
    requireWritable();
    int count = source.remaining();
    if (count > 0) {
      node.write(appends ? node.end() : natural(at), source);
    }
    return count;
  }

  @Override
  public long write(ByteBuffer[] sources, int offset, int length) throws IOException {
    long total = 0;
    for (int i = offset; i < offset + length; i++) {
      total += write(sources[i]);
    }
    return total;
  }

  @Override
  public long position() throws IOException {
    requireOpen();
    return appends ? size() : position;
  }

  @Override
  public FileChannel position(long next) throws IOException {
    requireOpen();
    Journal.writeAny(this);
    position = natural(next);
    return this;
  }

  @Override
  public long size() throws IOException {
    requireOpen();
    return node.length(name);
  }

  @Override
  public FileChannel truncate(long size) throws IOException {
    resize(Math.min(natural(size), node.end()));
    return this;
  }

  void resize(long size) throws IOException {
    requireWritable();
    node.resize(size);
    position(Math.min(position, size));
  }

  @Override
  public void force(boolean metaData) throws IOException {
    requireOpen();
  }

  @Override
  public long transferTo(long from, long count, WritableByteChannel target) throws IOException {
    long done = 0;
    for (ByteBuffer piece = piece(count);
        read(piece, from + done) > 0;
        piece = piece(count - done)) {
      done += target.write(piece.flip());
    }
    return done;
  }

  @Override
  public long transferFrom(ReadableByteChannel source, long at, long count) throws IOException {
    long done = 0;
    for (ByteBuffer piece = piece(count); source.read(piece) > 0; piece = piece(count - done)) {
      done += write(piece.flip(), at + done);
    }
    return done;
  }

  /** Gives a copy of the bytes. Once the model can change them in it, the file's are unknown. */
  @Override
  public MappedByteBuffer map(MapMode mode, long from, long size) throws IOException {
    requireReadable();
    if (mode != MapMode.READ_ONLY) {
      requireWritable();
    }
    ByteBuffer copy = ByteBuffer.allocateDirect(Math.toIntExact(size));
    read(copy, from);
    if (from + size > size()) {
      resize(from + size);
    }
    if (mode == MapMode.READ_WRITE) {
      node.lose("which it has mapped into memory for writing. Read it from the mapped buffer.");
    }
    return (MappedByteBuffer) (mode == MapMode.READ_ONLY ? copy.asReadOnlyBuffer() : copy).clear();
  }

  @Override
  public FileLock lock(long from, long size, boolean shared) throws IOException {
    requireOpen();
    return new Lock(this, from, size, shared);
  }

  @Override
  public FileLock tryLock(long from, long size, boolean shared) throws IOException {
    return lock(from, size, shared);
  }

  @Override
  protected void implCloseChannel() {}

  private void requireOpen() throws ClosedChannelException {
    if (!isOpen()) {
      throw new ClosedChannelException();
    }
  }

  private void requireReadable() throws ClosedChannelException {
    requireOpen();
    if (!reads) {
      throw new NonReadableChannelException();
    }
  }

  private void requireWritable() throws ClosedChannelException {
    requireOpen();
    if (!writes) {
      throw new NonWritableChannelException();
    }
  }

  private static ByteBuffer piece(long most) {
    return ByteBuffer.allocate((int) Math.min(PIECE, most));
  }

  private static long natural(long number) {
    if (number < 0) {
      throw new IllegalArgumentException("Negative position or size: " + number);
    }
    return number;
  }

  /** No one else has these files, so every lock is granted. */
  private static final class Lock extends FileLock {
    private boolean released;

    Lock(FileChannel channel, long from, long size, boolean shared) {
      super(channel, from, size, shared);
    }

    @Override
    public boolean isValid() {
      return !released && channel().isOpen();
    }

    @Override
    public void release() {
      released = true;
    }
  }

  @Override
  public boolean readsOverlay() {
    return true;
  }
}
