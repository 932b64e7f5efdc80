package org.longshot.desmoj.internal.runtime.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Unsaved;
import org.longshot.desmoj.internal.runtime.Hazards;
import org.longshot.desmoj.internal.runtime.Journal;

/** A file, folder or link of the overlay, apart from its name. Each change is journalled. */
final class FileNode {
  /** In a folder, hides the real file of that name. */
  static final FileNode DELETED = new FileNode(Kind.DEVICE, null, null);

  /** When the model's changes take place: later than any input, and the same in every study. */
  static final FileTime NOW = FileTime.fromMillis(4_102_444_800_000L);

  final Kind kind;

  /** The real file that shows through, or null if the model has made this one. */
  final @Nullable Path origin;

  /** Where a link points. */
  final @Nullable Path target;

  /** The entries of a folder that differ from those of its origin. */
  final Map<String, FileNode> entries;

  private FileContents contents = FileContents.EMPTY;
  private Map<String, Object> attributes = Map.of();
  private int names;
  private boolean crowded;

  /** Why even the length is unknown, or null. No restore undoes this. */
  private final Doubt doubt = new Doubt();

  FileNode(Kind kind, @Nullable Path origin, @Nullable Path target) {
    this.kind = kind;
    this.origin = origin;
    this.target = target;
    this.entries = kind == Kind.FOLDER ? new HashMap<>() : Map.of();
  }

  /** A new node for what is on the disk, or null if nothing is. */
  static @Nullable FileNode onDisk(Path real) {
    try {
      BasicFileAttributes found =
          Files.readAttributes(real, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      boolean special =
          real.startsWith("/proc") || real.startsWith("/dev") && !real.startsWith("/dev/shm");
      if (found.isDirectory()) {
        return new FileNode(Kind.FOLDER, real, null);
      }
      if (found.isOther() || special && !Files.isDirectory(real)) {
        return new FileNode(Kind.DEVICE, real, null);
      }
      if (found.isSymbolicLink()) {
        return new FileNode(Kind.LINK, real, Files.readSymbolicLink(real));
      }
      FileNode file = new FileNode(Kind.FILE, real, null);
      file.contents = FileContents.onDisk(real, found.size());
      return file;
    } catch (IOException e) {
      return null;
    }
  }

  /** A node with the same bytes, and for a folder without its entries. */
  FileNode copy() {
    FileNode copy = new FileNode(kind, kind == Kind.DEVICE ? origin : null, target);
    copy.contents = contents;
    copy.doubt.reason = doubt.reason;
    return copy;
  }

  /** The real file to read in place of this one, or null if the model has changed its bytes. */
  @Nullable Path unchanged() {
    return kind == Kind.FILE ? contents.unchanged() : origin;
  }

  /** The length, for the model to see. */
  long length(String name) {
    if (doubt.reason != null) {
      throw Hazards.refusal("The model looks into " + name + ", " + doubt.reason);
    }
    return end();
  }

  /** The position at which to append. */
  long end() {
    return contents.length();
  }

  int read(String name, long position, ByteBuffer target) throws IOException {
    if (kind == Kind.FOLDER) {
      throw new IOException("Is a directory");
    }
    long left = length(name) - position;
    if (!target.hasRemaining() || left <= 0) {
      return target.hasRemaining() ? -1 : 0;
    }
    if (contents.loss() != null) {
      throw Hazards.refusal("The model reads back " + name + ", " + contents.loss());
    }
    int count = (int) Math.min(left, target.remaining());
    contents.read(position, target.slice(target.position(), count));
    target.position(target.position() + count);
    return count;
  }

  /** Writes the rest of a buffer, after zeros if the position is beyond the end. */
  void write(long position, ByteBuffer source) throws IOException {
    long end = position + source.remaining();
    long gap = Math.max(0, position - end());
    String loss = contents.loss();
    if (loss == null && kind == Kind.FILE) {
      long growth = end > end() ? (gap + source.remaining()) / FileContents.PAGE + 1 : 0;
      loss = Overlay.forChange().whyNoRoom(contents.pages(), growth);
    }
    if (kind != Kind.FILE) {
      source.position(source.limit());
    } else if (loss != null) {
      source.position(source.limit());
      replace(FileContents.lost(Math.max(end, end()), loss));
    } else {
      FileContents padded = contents.written(end(), ByteBuffer.allocate((int) gap));
      replace(padded.written(position, source));
    }
  }

  void resize(long length) throws IOException {
    if (length <= end()) {
      replace(contents.truncated(length));
    } else {
      write(length, ByteBuffer.allocate(0));
    }
  }

  /** Gives up the bytes and keeps their number. */
  void lose(String loss) {
    replace(FileContents.lost(end(), loss));
  }

  /** Gives up the bytes and their number, for good. */
  void doubt(String reason) {
    doubt.reason = reason;
  }

  /** The attributes that the model has changed, by their names in {@link Attributes}. */
  Map<String, Object> attributes() {
    return attributes;
  }

  void set(String attribute, Object value) {
    if (!value.equals(attributes.get(attribute))) {
      Map<String, Object> changed = new HashMap<>(attributes);
      changed.put(attribute, value);
      Journal.writeAny(this);
      attributes = Map.copyOf(changed);
    }
  }

  /** Counts a name more or less. A file without names no longer counts against the budget. */
  void named(int change) {
    if (this != DELETED) {
      int before = charge();
      Journal.writeAny(this);
      names += change;
      Overlay.forChange().charge(charge() - before);
    }
  }

  /** Whether the model has made files in this folder that were not remembered. */
  boolean crowded() {
    return crowded;
  }

  void crowd() {
    Journal.writeAny(this);
    crowded = true;
  }

  private void replace(FileContents next) {
    int before = charge();
    Journal.writeAny(this);
    contents = next;
    set(Attributes.MODIFIED, NOW);
    Overlay.forChange().charge(charge() - before);
  }

  private int charge() {
    return names > 0 ? contents.pages() : 0;
  }

  enum Kind {
    FILE,
    FOLDER,
    LINK,
    /** A terminal, a pipe or the like: it is read for real, and what is written is dropped. */
    DEVICE
  }

  private static final class Doubt implements Unsaved {
    @Nullable String reason;
  }
}
