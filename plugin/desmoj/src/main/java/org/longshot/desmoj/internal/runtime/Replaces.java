package org.longshot.desmoj.internal.runtime;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a static method that is called in place of the JDK's method of the same name and
 * parameters. The receiver, if there is one, comes first. {@code Substitutes} lists the classes
 * that have such methods.
 */
@Target(ElementType.METHOD)
public @interface Replaces {
  /** The class that declares the JDK's method. */
  Class<?> value();
}
