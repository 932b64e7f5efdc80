package desmoj.core.simulator;

/** Tells a process why it was interrupted. Codes are numbered in the order of their making. */
public class InterruptCode extends NamedObject {
  // Static because DESMO-J's API makes it so: a code names no model.
  private static int made;

  private final int number;

  public InterruptCode(String name) {
    super(name);
    number = ++made;
  }

  public InterruptCode(InterruptCode original) {
    super(original.getName());
    number = original.getCodeNumber();
  }

  public static boolean equals(InterruptCode a, InterruptCode b) {
    return a != null && b != null && a.getCodeNumber() == b.getCodeNumber();
  }

  public int getCodeNumber() {
    return number;
  }
}
