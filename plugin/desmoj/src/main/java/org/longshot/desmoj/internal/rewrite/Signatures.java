package org.longshot.desmoj.internal.rewrite;

/** Numbers for method signatures, by which a call and its target recognise each other. */
public final class Signatures {
  /** The number of a lambda's body, which is called under its interface's signature. */
  public static final int ANY = -1;

  private Signatures() {}

  /** A positive number for a name and descriptor. */
  public static int id(String name, String descriptor) {
    return (name + descriptor).hashCode() >>> 1 | 1;
  }
}
