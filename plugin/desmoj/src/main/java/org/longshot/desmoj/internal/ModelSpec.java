package org.longshot.desmoj.internal;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model as a study file names it.
 *
 * @param arguments text, nulls and lists of those; or null for the usual constructors
 * @param factory a static method of the class to call instead of a constructor
 */
public record ModelSpec(
    String className,
    List<Path> classpath,
    @Nullable List<Object> arguments,
    @Nullable String factory,
    ModelOptions options) {}
