package org.longshot.cli.internal.command;

import java.io.PrintWriter;

/**
 * What a command has of the process around it.
 *
 * @param out for results
 * @param err for progress and warnings
 * @param terminal whether {@code err} can redraw a line
 */
record Session(PrintWriter out, PrintWriter err, boolean terminal, Interruption interruption) {
  void warn(String warning) {
    err.println("warning: " + warning);
  }
}
