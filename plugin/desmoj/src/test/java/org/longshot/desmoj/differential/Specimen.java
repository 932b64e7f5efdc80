package org.longshot.desmoj.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import javax.tools.ToolProvider;
import org.longshot.desmoj.internal.Host;
import org.longshot.internal.random.RandomStream;

/** A generated model. */
record Specimen(long seed, List<HabitRules> habits, String source) {
  /** Compiles some models against a host, all in one go. */
  static void compile(List<Specimen> models, Host host, Path folder)
      throws IOException, URISyntaxException {
    if (models.isEmpty()) {
      return;
    }
    List<String> command = new ArrayList<>(List.of("-proc:none", "-nowarn"));
    command.addAll(List.of("-cp", Path.of(host.location().toURI()).toString()));
    command.addAll(List.of("-d", folder.toString()));
    if (new SplittableRandom(models.get(0).seed).nextBoolean()) {
      // Compilers before Java 9 joined strings with a StringBuilder that lies on the stack.
      command.add("-XDstringConcat=inline");
    }
    for (Specimen model : models) {
      Path home = Files.createDirectories(folder.resolve("seed" + model.seed));
      command.add(Files.writeString(home.resolve("Generated.java"), model.source).toString());
    }
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, command.toArray(String[]::new));
    assertThat(status).as("%s", messages).isZero();
  }

  String className() {
    return "seed" + seed + ".Generated";
  }

  boolean needsDesmoj() {
    return habits.stream().anyMatch(HabitRules::needsDesmoj);
  }

  /** The numbers on which all traces of this model are compared, from their beginning. */
  RandomStream numbers() {
    return RandomStream.of(seed, "compared", 0);
  }

  @Override
  public String toString() {
    return "seed "
        + seed
        + " "
        + habits.stream().filter(habit -> !habit.always()).map(HabitRules::name).toList();
  }
}
