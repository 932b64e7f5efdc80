package org.longshot.desmoj.models;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileFilter;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FileReader;
import java.io.FileWriter;
import java.io.FilenameFilter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.ByteChannel;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Scanner;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * Calls every public member of the JDK's file classes on every kind of target, each in a folder of
 * its own, and tells what it gave and what the folder then held.
 */
public final class FileApi {
  private static final List<String> TARGETS = List.of("file", "missing", "folder", "link", "a/b");
  private static final FileTime LONG_AGO = FileTime.fromMillis(86_400_000);

  private final Path folder;
  private final Executable member;
  private final String target;
  private int paths;

  private FileApi(Path folder, Executable member, String target) {
    this.folder = folder;
    this.member = member;
    this.target = target;
  }

  /** Makes the folder that each call finds. */
  public static void furnish(Path folder) throws IOException {
    Files.createDirectories(folder.resolve("folder"));
    Files.writeString(folder.resolve("folder/inner"), "inner");
    Files.writeString(folder.resolve("file"), "one\ntwo\n");
    Files.createSymbolicLink(folder.resolve("link"), Path.of("file"));
  }

  /** Makes all calls, each in the folder of its number, after furnishing that if asked to. */
  public static List<String> callAll(Path root, boolean furnish) throws Exception {
    List<String> outcomes = new ArrayList<>();
    for (Executable member : members()) {
      for (String target : TARGETS) {
        Path folder = root.resolve(String.valueOf(outcomes.size()));
        if (furnish) {
          furnish(folder);
        }
        String result = new FileApi(folder, member, target).call();
        String outcome = member + " on " + target + ": " + result + " " + describe(folder);
        outcomes.add(
            outcome.replace("\n", " ").replace(root.toString(), "").replaceAll("temp\\d+", "temp"));
      }
    }
    return outcomes;
  }

  /** All that a folder holds. */
  public static List<String> describe(Path folder) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.sorted().toList()) {
        boolean plain = Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS);
        boolean old = Files.getLastModifiedTime(path, LinkOption.NOFOLLOW_LINKS).equals(LONG_AGO);
        lines.add(
            folder.relativize(path)
                + (plain ? "=" + Arrays.toString(Files.readAllBytes(path)) : "")
                + (Files.isSymbolicLink(path) ? "->" + Files.readSymbolicLink(path) : "")
                + (old ? " old" : ""));
      }
    }
    return lines;
  }

  private static List<Executable> members() {
    List<Executable> members = new ArrayList<>(List.of(File.class.getDeclaredMethods()));
    members.addAll(List.of(Files.class.getDeclaredMethods()));
    for (Class<?> type : List.of(FileChannel.class, AsynchronousFileChannel.class)) {
      Stream.of(type.getMethods()).filter(m -> m.getName().equals("open")).forEach(members::add);
    }
    for (Class<?> type :
        List.of(
            FileInputStream.class,
            FileOutputStream.class,
            FileReader.class,
            FileWriter.class,
            RandomAccessFile.class,
            PrintStream.class,
            PrintWriter.class,
            Formatter.class,
            Scanner.class)) {
      Stream.of(type.getConstructors())
          .filter(c -> c.getParameterCount() > 0)
          .filter(c -> Set.of(File.class, Path.class, String.class).contains(parameter(c)))
          .forEach(members::add);
    }
    members.removeIf(m -> !Modifier.isPublic(m.getModifiers()) || m.isSynthetic());
    // These would leave files elsewhere, and tell of the disk and not of a file.
    members.removeIf(m -> m.getName().startsWith("createTemp") && !takesFolder(m));
    members.removeIf(m -> m.getName().matches("deleteOnExit|hashCode|get\\w+Space|toURL"));
    members.sort(Comparator.comparing(Executable::toString));
    return members;
  }

  private static Class<?> parameter(Executable member) {
    return member.getParameterTypes()[0];
  }

  private static boolean takesFolder(Executable member) {
    return Stream.of(member.getParameterTypes()).anyMatch(Set.of(File.class, Path.class)::contains);
  }

  private String call() throws Exception {
    boolean onFile = member instanceof Method && !Modifier.isStatic(member.getModifiers());
    Object receiver = onFile ? nextPath().toFile() : null;
    Object[] arguments = new Object[member.getParameterCount()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = argument(member.getParameterTypes()[i]);
    }
    try {
      Object result =
          member instanceof Method method
              ? method.invoke(receiver, arguments)
              : ((Constructor<?>) member).newInstance(arguments);
      String seen = use(result);
      if (result instanceof AutoCloseable open) {
        open.close();
      }
      return seen;
    } catch (InvocationTargetException e) {
      // File promises no more than an IOException.
      boolean any = member.getDeclaringClass() == File.class && e.getCause() instanceof IOException;
      return any ? "fails" : e.getCause().getClass().getName();
    } catch (IOException | UncheckedIOException e) {
      return "fails when used";
    }
  }

  private Path nextPath() {
    return folder.resolve(paths++ == 0 ? target : "second");
  }

  private Object argument(Class<?> type) throws IOException {
    String name = member.getName();
    if (type == Path.class || type == File.class) {
      boolean linked = paths > 0 && name.matches("create(Symbolic)?Link|isSameFile|mismatch");
      Path path = linked ? folder.resolve("file") : nextPath();
      return type == File.class ? path.toFile() : path;
    }
    if (type == String.class) {
      if (member instanceof Constructor) {
        String second = member.getDeclaringClass() == RandomAccessFile.class ? "rw" : "UTF-16";
        return paths == 0 ? nextPath().toString() : second;
      }
      String attribute = name.startsWith("set") ? "lastModifiedTime" : "isRegularFile";
      return name.contains("Attribute") ? attribute : name.contains("Temp") ? "temp" : "*";
    }
    List<OpenOption> options =
        name.equals("newInputStream")
            ? List.of()
            : List.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (type == Set.class) {
      return name.contains("Permissions")
          ? PosixFilePermissions.fromString("rwx------")
          : name.startsWith("walk") ? Set.of() : Set.copyOf(options);
    }
    if (type.isArray() && type != byte[].class) {
      return type == OpenOption[].class
          ? options.toArray(OpenOption[]::new)
          : Array.newInstance(type.getComponentType(), 0);
    }
    if (type == Class.class) {
      return name.endsWith("View") ? BasicFileAttributeView.class : BasicFileAttributes.class;
    }
    return type == UserPrincipal.class ? Files.getOwner(folder) : value(type);
  }

  private static Object value(Class<?> type) {
    List<Object> values =
        List.of(
            LONG_AGO,
            "text",
            new byte[] {1, 2},
            List.of("line"),
            StandardCharsets.UTF_16BE,
            Locale.ROOT,
            new ByteArrayInputStream(new byte[] {3}),
            new ByteArrayOutputStream(),
            new SimpleFileVisitor<Path>() {},
            (FileFilter) file -> true,
            (FilenameFilter) (parent, name) -> true,
            (DirectoryStream.Filter<Path>) path -> true,
            (BiPredicate<Path, BasicFileAttributes>) (path, attributes) -> true);
    if (type.isPrimitive()) {
      return type == boolean.class ? true : type == int.class ? (Object) 3 : LONG_AGO.toMillis();
    }
    return values.stream().filter(type::isInstance).findFirst().orElse(null);
  }

  private String use(Object result) throws Exception {
    ByteBuffer bytes = ByteBuffer.wrap(new byte[] {7, 8});
    if (result instanceof OutputStream output) {
      output.write(bytes.array());
    } else if (result instanceof Appendable text) {
      text.append("new");
    } else if (result instanceof Formatter formatter) {
      formatter.format("new");
    } else if (result instanceof ByteChannel channel) {
      channel.write(bytes);
    } else if (result instanceof AsynchronousFileChannel channel) {
      channel.write(bytes, 10).get();
    } else if (result instanceof RandomAccessFile file) {
      file.seek(file.length() + 1);
      file.writeBytes("b");
      file.writeChars("c");
      file.getChannel().write(bytes);
      file.setLength(file.length() - 1);
      file.seek(0);
      return file.readLine();
    } else if (result instanceof InputStream input) {
      return input.read() + " " + Arrays.toString(input.readAllBytes());
    } else if (result instanceof Reader reader) {
      return "" + reader.read();
    } else if (result instanceof Scanner scanner) {
      return "" + scanner.hasNext("one");
    } else {
      return show(result);
    }
    return "written";
  }

  private String show(Object result) {
    if (result instanceof Stream<?> stream) {
      return stream.map(String::valueOf).sorted().toList().toString();
    }
    if (result instanceof DirectoryStream<?> entries) {
      List<Object> all = new ArrayList<>();
      entries.forEach(all::add);
      return show(all.stream());
    }
    if (result instanceof Object[] several) {
      return show(Stream.of(several));
    }
    if (result instanceof BasicFileAttributes attributes) {
      return attributes.isRegularFile() + " " + attributes.isDirectory();
    }
    boolean varies =
        member.getName().matches(".*[lL]astModified.*|getOwner|getFile(Store|AttributeView)")
            || member.getName().matches("length|size") && target.equals("folder")
            || member.getName().equals("getPosixFilePermissions");
    return varies ? "" : Arrays.deepToString(new Object[] {result});
  }
}
