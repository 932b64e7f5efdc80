package desmoj.core.simulator;

import org.jspecify.annotations.Nullable;

/** Something with a name. */
public abstract class NamedObject {
  private String name;

  public NamedObject(@Nullable String name) {
    this.name = name == null ? "unnamed" : name;
  }

  public String getName() {
    return name;
  }

  public String getQuotedName() {
    return "'" + name + "'";
  }

  protected void rename(String newName) {
    name = newName;
  }

  @Override
  public String toString() {
    return name;
  }
}
