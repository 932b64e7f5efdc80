package org.longshot.desmoj.internal.runtime.files;

import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Unsaved;
import org.longshot.desmoj.internal.runtime.Hazards;

/** What a model gets for the default file system. */
public final class OverlayFileSystem extends FileSystem implements Unsaved {
  static final FileSystem INSTANCE = new OverlayFileSystem();

  private static final FileSystem REAL = FileSystems.getDefault();

  private OverlayFileSystem() {}

  /** The overlay for the default file system; any other as it is. */
  public static @Nullable FileSystem of(@Nullable FileSystem system) {
    return system == REAL ? INSTANCE : system;
  }

  static Error noWatching() {
    return Hazards.refusal(
        "The model watches a folder for changes, which a restore cannot turn back."
            + " Take that out of the model.");
  }

  @Override
  public FileSystemProvider provider() {
    return OverlayProvider.INSTANCE;
  }

  @Override
  public void close() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public String getSeparator() {
    return REAL.getSeparator();
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return StreamSupport.stream(REAL.getRootDirectories().spliterator(), false)
        .map(OverlayPath::over)
        .toList();
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return REAL.getFileStores();
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return REAL.supportedFileAttributeViews();
  }

  @Override
  public Path getPath(String first, String... more) {
    return OverlayPath.over(REAL.getPath(first, more));
  }

  @Override
  public PathMatcher getPathMatcher(String pattern) {
    return REAL.getPathMatcher(pattern);
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    return REAL.getUserPrincipalLookupService();
  }

  @Override
  public WatchService newWatchService() {
    throw noWatching();
  }
}
