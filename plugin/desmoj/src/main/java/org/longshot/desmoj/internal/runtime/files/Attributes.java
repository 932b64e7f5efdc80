package org.longshot.desmoj.internal.runtime.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.DosFileAttributeView;
import java.nio.file.attribute.DosFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.runtime.files.FileNode.Kind;

/** A file's attributes: those that the model has set, over those of the real file or defaults. */
final class Attributes implements PosixFileAttributes, DosFileAttributes {
  static final String MODIFIED = "lastModifiedTime";
  static final String PERMISSIONS = "permissions";

  private static final GroupPrincipal NOBODY = () -> "longshot";

  private final ResolvedPath place;
  private final FileNode node;
  private final long size;
  private final Map<String, Object> changed;

  Attributes(ResolvedPath place) throws IOException {
    this.place = place;
    this.node = place.node();
    this.size = node.end();
    this.changed = node.attributes();
  }

  /** The attributes that {@code Files.readAttributes} gives for a list such as "posix:*". */
  Map<String, Object> named(String wanted) {
    String view = wanted.contains(":") ? wanted.substring(0, wanted.indexOf(':')) : "basic";
    String names = wanted.substring(wanted.indexOf(':') + 1);
    if (names.contains("*")) {
      names =
          "size,lastModifiedTime,lastAccessTime,creationTime,fileKey,isDirectory,isRegularFile"
              + ",isSymbolicLink,isOther"
              + (view.matches("posix|unix") ? ",permissions,owner,group" : "")
              + (view.equals("dos") ? ",readonly,hidden,archive,system" : "");
    }
    Map<String, Object> values = new LinkedHashMap<>();
    for (String name : names.split(",")) {
      values.put(name, value(view, name));
    }
    return values;
  }

  private Object value(String view, String name) {
    return switch (name) {
      case "size" -> size();
      case "fileKey" -> fileKey();
      case "isDirectory" -> isDirectory();
      case "isRegularFile" -> isRegularFile();
      case "isSymbolicLink" -> isSymbolicLink();
      case "isOther" -> isOther();
      case PERMISSIONS -> permissions();
      case "owner", "group" -> stored("posix", name, NOBODY);
      case MODIFIED, "lastAccessTime", "creationTime" -> stored("basic", name, FileNode.NOW);
      default -> stored(view, name, view.equals("dos") ? (Object) false : (Object) 0);
    };
  }

  private Object stored(String view, String name, Object otherwise) {
    Object value = changed.get(name);
    if (value != null || node.origin == null) {
      return value == null ? otherwise : value;
    }
    try {
      return Files.getAttribute(node.origin, view + ":" + name, LinkOption.NOFOLLOW_LINKS);
    } catch (IOException | UnsupportedOperationException e) {
      return otherwise;
    }
  }

  @Override
  public FileTime lastModifiedTime() {
    return (FileTime) value("basic", MODIFIED);
  }

  @Override
  public FileTime lastAccessTime() {
    return (FileTime) value("basic", "lastAccessTime");
  }

  @Override
  public FileTime creationTime() {
    return (FileTime) value("basic", "creationTime");
  }

  @Override
  public boolean isRegularFile() {
    return node.kind == Kind.FILE
        || node.kind == Kind.DEVICE && node.origin != null && Files.isRegularFile(node.origin);
  }

  @Override
  public boolean isDirectory() {
    return node.kind == Kind.FOLDER;
  }

  @Override
  public boolean isSymbolicLink() {
    return node.kind == Kind.LINK;
  }

  @Override
  public boolean isOther() {
    return node.kind == Kind.DEVICE && !isRegularFile();
  }

  @Override
  public long size() {
    node.length(place.given);
    return node.kind == Kind.FILE ? size : (Long) stored("basic", "size", 0L);
  }

  @Override
  public Object fileKey() {
    return Objects.requireNonNullElse(node.origin, place.path());
  }

  @Override
  public UserPrincipal owner() {
    return (UserPrincipal) value("posix", "owner");
  }

  @Override
  public GroupPrincipal group() {
    return (GroupPrincipal) value("posix", "group");
  }

  @Override
  public Set<PosixFilePermission> permissions() {
    Object usual = PosixFilePermissions.fromString(isDirectory() ? "rwxr-xr-x" : "rw-r--r--");
    Set<PosixFilePermission> copy = EnumSet.noneOf(PosixFilePermission.class);
    for (Object permission : (Set<?>) stored("posix", PERMISSIONS, usual)) {
      copy.add((PosixFilePermission) permission);
    }
    return copy;
  }

  @Override
  public boolean isReadOnly() {
    return (Boolean) value("dos", "readonly");
  }

  @Override
  public boolean isHidden() {
    return (Boolean) value("dos", "hidden");
  }

  @Override
  public boolean isArchive() {
    return (Boolean) value("dos", "archive");
  }

  @Override
  public boolean isSystem() {
    return (Boolean) value("dos", "system");
  }

  /** Reads and sets the attributes at a real path. */
  record View(Path path, boolean follow) implements PosixFileAttributeView, DosFileAttributeView {
    @Override
    public String name() {
      return "posix";
    }

    @Override
    public Attributes readAttributes() throws IOException {
      return new Attributes(ResolvedPath.of(path, follow));
    }

    @Override
    public void setTimes(FileTime modified, FileTime accessed, FileTime created)
        throws IOException {
      set(MODIFIED, modified);
      set("lastAccessTime", accessed);
      set("creationTime", created);
    }

    @Override
    public void setPermissions(Set<PosixFilePermission> permissions) throws IOException {
      set(PERMISSIONS, permissions);
    }

    @Override
    public void setGroup(GroupPrincipal group) throws IOException {
      set("group", group);
    }

    @Override
    public UserPrincipal getOwner() throws IOException {
      return readAttributes().owner();
    }

    @Override
    public void setOwner(UserPrincipal owner) throws IOException {
      set("owner", owner);
    }

    @Override
    public void setReadOnly(boolean value) throws IOException {
      set("readonly", value);
    }

    @Override
    public void setHidden(boolean value) throws IOException {
      set("hidden", value);
    }

    @Override
    public void setSystem(boolean value) throws IOException {
      set("system", value);
    }

    @Override
    public void setArchive(boolean value) throws IOException {
      set("archive", value);
    }

    void set(String name, @Nullable Object value) throws IOException {
      FileNode node = ResolvedPath.of(path, follow).own();
      if (value != null) {
        node.set(name, value instanceof Set<?> set ? Set.copyOf(set) : value);
      }
    }
  }
}
