package org.longshot.spark.internal;

import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.longshot.internal.study.BlockSource;
import org.longshot.study.internal.cluster.Cluster;
import org.longshot.study.internal.reader.ModelFiles;
import org.longshot.study.internal.reader.StudySource;

/** A running Spark driver. */
final class SparkCluster implements Cluster {
  private final JavaSparkContext spark;
  private final Consumer<String> notices;
  private final ExecutorFiles executorFiles;
  private volatile boolean closing;

  SparkCluster(JavaSparkContext spark, Consumer<String> notices) {
    this.spark = spark;
    this.notices = notices;
    this.executorFiles = new ExecutorFiles(spark);
    spark
        .sc()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
                if (!closing) {
                  notices.accept(
                      "Spark lost executor %s (%s); its unfinished blocks run again"
                          .formatted(event.executorId(), event.reason()));
                }
              }
            });
  }

  @Override
  public BlockSource.Factory blocks(
      StudySource source, ModelFiles files, Consumer<String> modelWarnings) {
    // Packed before the pilots, so that a build during them cannot reach the executors.
    ExecutorFiles.Names names = executorFiles.ship(files);
    return (study, plan, first, simulation, cancellation) ->
        new Waves(
            spark,
            spark.broadcast(new Assignment(source, names, study, plan)),
            new Waves.Range(first, study.stopping().maxBlocks()),
            cancellation,
            modelWarnings,
            notices);
  }

  @Override
  public void close() {
    closing = true;
    spark.close();
  }
}
