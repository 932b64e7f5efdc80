package org.longshot.desmoj.internal.runtime;

import java.security.Provider;
import java.security.SecureRandom;
import java.security.SecureRandomSpi;

/** The superclass of a model's subclasses of {@link SecureRandom}, whose bits all come as bytes. */
public class StreamSecureRandom extends SecureRandom {
  private static final long serialVersionUID = 1L;

  /** Creates one. */
  public StreamSecureRandom() {}

  /** Creates one, ignoring the seed. */
  public StreamSecureRandom(byte[] seed) {
    super(seed);
  }

  /** Creates one, which never draws from the given implementation. */
  protected StreamSecureRandom(SecureRandomSpi implementation, Provider provider) {
    super(implementation, provider);
  }

  @Override
  public void nextBytes(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) Randomness.next(Byte.SIZE);
    }
  }

  /** Keeps no second value, since no save would cover it. */
  @Override
  public double nextGaussian() {
    return StreamRandom.gaussianOf(this);
  }
}
