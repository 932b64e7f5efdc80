package org.longshot.cli.internal.command;

/** What the process tells its caller. */
final class ExitCode {
  static final int DONE = 0;
  static final int MODEL_FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int BUDGET_ENDED = 3;

  private ExitCode() {}
}
