package co.paralleluniverse.fibers;

/** Marks a method that can suspend a process. It is declared but never thrown. */
public final class SuspendExecution extends Exception {
  private static final long serialVersionUID = 1;

  private SuspendExecution() {}
}
