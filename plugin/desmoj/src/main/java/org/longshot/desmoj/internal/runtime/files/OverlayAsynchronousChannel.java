package org.longshot.desmoj.internal.runtime.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.CompletionHandler;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.longshot.desmoj.internal.runtime.VirtualFile;

/** Completes each operation at once, on the model's own thread. */
final class OverlayAsynchronousChannel extends AsynchronousFileChannel implements VirtualFile {
  private final FileChannel file;

  OverlayAsynchronousChannel(FileChannel file) {
    this.file = file;
  }

  @Override
  public long size() throws IOException {
    return file.size();
  }

  @Override
  public AsynchronousFileChannel truncate(long size) throws IOException {
    file.truncate(size);
    return this;
  }

  @Override
  public void force(boolean metaData) throws IOException {
    file.force(metaData);
  }

  @Override
  public <A> void lock(
      long from, long size, boolean shared, A note, CompletionHandler<FileLock, ? super A> then) {
    complete(() -> tryLock(from, size, shared), note, then);
  }

  @Override
  public Future<FileLock> lock(long from, long size, boolean shared) {
    return future(() -> tryLock(from, size, shared));
  }

  @Override
  public FileLock tryLock(long from, long size, boolean shared) throws IOException {
    return file.lock(from, size, shared);
  }

  @Override
  public <A> void read(
      ByteBuffer target, long from, A note, CompletionHandler<Integer, ? super A> then) {
    complete(() -> file.read(target, from), note, then);
  }

  @Override
  public Future<Integer> read(ByteBuffer target, long from) {
    return future(() -> file.read(target, from));
  }

  @Override
  public <A> void write(
      ByteBuffer source, long at, A note, CompletionHandler<Integer, ? super A> then) {
    complete(() -> file.write(source, at), note, then);
  }

  @Override
  public Future<Integer> write(ByteBuffer source, long at) {
    return future(() -> file.write(source, at));
  }

  @Override
  public boolean isOpen() {
    return file.isOpen();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static <V> Future<V> future(Operation<V> operation) {
    try {
      return CompletableFuture.completedFuture(operation.call());
    } catch (IOException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private static <V, A> void complete(
      Operation<V> operation, A note, CompletionHandler<V, ? super A> then) {
    try {
      then.completed(operation.call(), note);
    } catch (IOException e) {
      then.failed(e, note);
    }
  }

  private interface Operation<V> extends Callable<V> {
    @Override
    V call() throws IOException;
  }

  @Override
  public boolean readsOverlay() {
    return true;
  }
}
