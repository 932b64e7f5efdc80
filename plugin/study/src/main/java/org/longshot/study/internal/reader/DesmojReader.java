package org.longshot.study.internal.reader;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.Launcher;
import org.longshot.desmoj.internal.ModelClasses;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.internal.ModelSpec;
import org.longshot.internal.study.Simulator;
import org.longshot.study.internal.input.ClassPaths;
import org.longshot.study.internal.input.Entry;
import org.longshot.study.internal.input.Fields;

/** Reads {@code model.desmoj}. */
public final class DesmojReader {
  private static final List<String> KEYS =
      List.of(
          "class",
          "main",
          "classpath",
          "arguments",
          "factory",
          "experiment",
          "directory",
          "harmless-threads",
          "time-unit",
          "epsilon");

  private DesmojReader() {}

  static LoadedModel read(Entry entry, ModelContext context) {
    Fields fields = entry.fields(KEYS);
    ModelOptions options =
        new ModelOptions(
            unit(fields.find("time-unit")),
            unit(fields.find("epsilon")),
            context.arrivals().map(Entry::text).orElse(null),
            context.declaredRedraws().map(Entry::texts).orElse(List.of()),
            context.horizon().map(DesmojReader::isExclusive).orElse(null),
            launcher(fields, context.folder()),
            fields.items("harmless-threads").stream().map(Entry::text).toList());
    Entry named = named(fields);
    ModelSpec spec =
        new ModelSpec(
            named.text(),
            classpathOf(entry, context.folder()),
            fields.find("arguments").map(DesmojReader::arguments).orElse(null),
            fields.find("factory").map(Entry::text).orElse(null),
            options);
    Host host = Host.find(context.desmoj(), DesmojReader.class.getClassLoader());
    return new LoadedModel(named.checked(() -> DesmojSimulator.of(host, spec)), List.of(), null);
  }

  private static Entry named(Fields fields) {
    return fields.get(fields.oneOf("class", "main"));
  }

  private static @Nullable Launcher launcher(Fields fields, Path folder) {
    boolean launched = fields.oneOf("class", "main").equals("main");
    for (String key : launched ? List.of("factory") : List.of("experiment", "directory")) {
      if (fields.has(key)) {
        throw fields.get(key).error("goes with \"" + (launched ? "class" : "main") + "\"");
      }
    }
    if (!launched) {
      return null;
    }
    Path start = fields.find("directory").map(entry -> directory(entry, folder)).orElse(folder);
    return new Launcher(
        fields.get("main").text(),
        fields.items("arguments").stream().map(Entry::verbatim).toList(),
        fields.find("experiment").map(Entry::verbatim).orElse(null),
        start);
  }

  /** The folder in which a study's launcher runs, if it has a launcher. */
  public static Optional<Path> directoryOf(StudySource source) {
    return source
        .root()
        .peek("model")
        .flatMap(model -> model.peek("desmoj"))
        .map(desmoj -> launcher(desmoj.fields(KEYS), source.folder()))
        .map(Launcher::folder)
        .map(Path::toAbsolutePath);
  }

  private static Path directory(Entry entry, Path folder) {
    Path directory = folder.resolve(entry.text());
    if (!Files.isDirectory(directory)) {
      throw entry.error(directory.normalize() + " is no folder. Paths start at the study file.");
    }
    return directory;
  }

  private static boolean isExclusive(Entry horizon) {
    return horizon.keyword(List.of("inclusive", "exclusive")).equals("exclusive");
  }

  /** The model of an entry {@code model.desmoj} that stands in no study. The caller closes it. */
  public static Simulator load(Entry entry, Path folder, @Nullable Path desmoj) {
    Optional<Entry> none = Optional.empty();
    return read(entry, new ModelContext(folder, desmoj, none, none, none)).simulator();
  }

  private static @Nullable TimeUnit unit(Optional<Entry> entry) {
    return entry.map(name -> name.keyword(TimeUnit.class)).orElse(null);
  }

  /** The class path of the entry {@code model.desmoj}: the one it gives, or else the default. */
  public static List<Path> classpathOf(Entry desmoj, Path folder) {
    Fields fields = desmoj.fields(KEYS);
    if (!fields.has("classpath")) {
      Entry named = named(fields);
      return named.checked(() -> defaultClasspath(named.text(), folder));
    }
    List<Path> paths = new ArrayList<>();
    for (Entry item : fields.items("classpath")) {
      paths.addAll(item.checked(() -> ClassPaths.resolve(folder, item.text())));
    }
    return paths;
  }

  /** The study's folder, or the program's own class path if only that has the class. */
  private static List<Path> defaultClasspath(String className, Path folder) {
    if (ModelClasses.exists(className, file -> Files.exists(folder.resolve(file)))
        || !ModelClasses.exists(className, file -> ClassLoader.getSystemResource(file) != null)) {
      return List.of(folder);
    }
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(Files::exists)
        .toList();
  }

  private static List<Object> arguments(Entry list) {
    List<Object> values = new ArrayList<>();
    list.items().forEach(item -> values.add(argument(item)));
    return values;
  }

  /** The parameter's type decides what a scalar means, so it is passed on as text. */
  private static @Nullable Object argument(Entry item) {
    if (item.isList()) {
      return arguments(item);
    }
    return item.isNull() ? null : item.verbatim();
  }
}
