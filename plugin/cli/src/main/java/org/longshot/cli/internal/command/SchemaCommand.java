package org.longshot.cli.internal.command;

import org.longshot.study.internal.input.Resources;
import picocli.CommandLine.Command;

/** {@code longshot schema}. */
@Command(
    name = "schema",
    description = "Prints the JSON Schema of study files, for editors.",
    footer = "  longshot schema > study.schema.json")
final class SchemaCommand implements Runnable {
  private final Session session;

  SchemaCommand(Session session) {
    this.session = session;
  }

  @Override
  public void run() {
    session.out().print(Resources.text("/org/longshot/study/study.schema.json"));
  }
}
