package shop;

import org.longshot.examples.PacketBuffer;

/** A model that a study can name by its factory method. */
public final class Stall extends PacketBuffer {
  private Stall(double load) {
    super(load, 1, 20);
  }

  /** M/M/1 with room for 20. */
  public static Stall withLoad(double load) {
    return new Stall(load);
  }
}
