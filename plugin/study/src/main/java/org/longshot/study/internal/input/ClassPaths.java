package org.longshot.study.internal.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.longshot.InvalidStudyException;

/** Reads the elements of a class path as they are written on any platform. */
public final class ClassPaths {
  private ClassPaths() {}

  /** The folder or jar at {@code written}; {@code lib/*} stands for the jars in {@code lib}. */
  public static List<Path> resolve(Path folder, String written) {
    String text = written.replace('\\', '/');
    if (text.startsWith("~/")) {
      text = System.getProperty("user.home") + text.substring(1);
    }
    String parent = text.replaceFirst("(^|(?<=/))\\*(\\.jar)?$", "");
    Path path = folder.resolve(parent);
    if (!Files.exists(path)) {
      throw new InvalidStudyException(
          path.normalize()
              + " does not exist. Paths start at the study file; is the model compiled?");
    }
    if (parent.equals(text)) {
      return List.of(path);
    }
    try (Stream<Path> files = Files.list(path)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    } catch (IOException e) {
      throw Encodings.unreadable(path, e);
    }
  }
}
