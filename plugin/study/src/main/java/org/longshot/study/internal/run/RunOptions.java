package org.longshot.study.internal.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.study.Stopping;

/**
 * All that a study file leaves to whoever runs it.
 *
 * @param desmoj the DESMO-J jar, or null to search for one
 * @param checkpoint the file to resume from and to save to, or null for none
 * @param master the Spark master, or null to run on this JVM's threads
 * @param learned the file that carries what pilots learn from one study to the next, or null
 */
public record RunOptions(
    Stopping stopping,
    long seed,
    int threads,
    @Nullable Path desmoj,
    @Nullable Path checkpoint,
    @Nullable String master,
    @Nullable Path learned) {}
