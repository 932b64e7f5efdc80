package org.longshot.study.internal.cluster;

import java.util.function.Consumer;
import org.longshot.internal.study.BlockSource;
import org.longshot.study.internal.reader.ModelFiles;
import org.longshot.study.internal.reader.StudySource;

/** Other processes that run blocks. One connection serves all the studies of a command. */
public interface Cluster extends AutoCloseable {
  /**
   * The blocks of one study.
   *
   * @param modelWarnings gets what the model's simulator warns of in the other processes
   */
  BlockSource.Factory blocks(StudySource source, ModelFiles files, Consumer<String> modelWarnings);

  @Override
  void close();

  /** Connects to clusters. It is found with a {@link java.util.ServiceLoader}. */
  interface Connector {
    /**
     * Connects, and tells {@code notices} of delays and lost executors from then on.
     *
     * @throws org.longshot.InvalidStudyException if the master cannot be reached
     */
    Cluster connect(String master, Consumer<String> notices);
  }
}
