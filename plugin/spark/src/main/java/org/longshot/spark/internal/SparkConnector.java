package org.longshot.spark.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.longshot.InvalidStudyException;
import org.longshot.study.internal.cluster.Cluster;

/**
 * Starts the Spark driver. The settings that the user gave to Spark win, but for the serializer.
 */
public final class SparkConnector implements Cluster.Connector {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Duration TO_CONNECT = Duration.ofSeconds(10);

  /** Spark on its own would try a standalone master for a minute, and then fail obscurely. */
  private static final Duration TO_REGISTER = Duration.ofSeconds(30);

  @Override
  public Cluster connect(String master, Consumer<String> notices) {
    MasterUrl url = MasterUrl.parse(master);
    SparkConf conf = configure(new SparkConf(), url, System.getenv("SPARK_LOCAL_IP") != null);
    requireListener(url);
    return new SparkCluster(start(conf, url), notices);
  }

  /**
   * The driver listens on the loopback interface alone, unless the user names an address.
   *
   * @param addressInEnvironment whether {@code SPARK_LOCAL_IP} is set
   */
  static SparkConf configure(SparkConf conf, MasterUrl url, boolean addressInEnvironment) {
    if (!addressInEnvironment
        && !conf.contains("spark.driver.host")
        && !conf.contains("spark.driver.bindAddress")) {
      if (!url.isOnThisMachine()) {
        throw new InvalidStudyException(
            "cannot reach the Spark master "
                + url.text()
                + " from the loopback interface. Name the address at which the cluster can reach"
                + " this machine, in SPARK_LOCAL_IP or spark.driver.host");
      }
      conf.set("spark.driver.host", LOOPBACK).set("spark.driver.bindAddress", LOOPBACK);
    }
    return conf.setMaster(url.text())
        // Kryo cannot write records or immutable lists, and flat arrays would gain nothing by it.
        .set("spark.serializer", JavaSerializer.class.getName())
        .setIfMissing("spark.app.name", "Longshot")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // Spark's record of past waves is all that could grow with the blocks.
        .setIfMissing("spark.ui.retainedJobs", "20")
        .setIfMissing("spark.ui.retainedStages", "20");
  }

  private static void requireListener(MasterUrl url) {
    String fault = null;
    for (InetSocketAddress address : url.standalone()) {
      try (Socket socket = new Socket()) {
        socket.connect(
            new InetSocketAddress(address.getHostString(), address.getPort()),
            (int) TO_CONNECT.toMillis() / url.standalone().size());
        return;
      } catch (UnknownHostException e) {
        fault = "the host is unknown";
      } catch (IOException e) {
        fault = String.valueOf(e.getMessage());
      }
    }
    if (fault != null) {
      throw unreachable(url, fault);
    }
  }

  private static JavaSparkContext start(SparkConf conf, MasterUrl url) {
    CompletableFuture<JavaSparkContext> starting =
        CompletableFuture.supplyAsync(
            () -> new JavaSparkContext(conf),
            task -> {
              Thread thread = new Thread(task, "longshot-spark-start");
              thread.setDaemon(true);
              thread.start();
            });
    try {
      // YARN and Kubernetes may rightly keep an application waiting in a queue.
      return url.standalone().isEmpty()
          ? starting.get()
          : starting.get(TO_REGISTER.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new InvalidStudyException("Spark did not start on " + url.text() + ": " + e.getCause());
    } catch (TimeoutException | InterruptedException e) {
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      starting.thenAccept(JavaSparkContext::close);
      throw unreachable(
          url,
          "the port is open, but no master of Spark %s answered within %d s"
              .formatted(
                  org.apache.spark.package$.MODULE$.SPARK_VERSION(), TO_REGISTER.toSeconds()));
    }
  }

  private static InvalidStudyException unreachable(MasterUrl url, String fault) {
    return new InvalidStudyException("cannot reach the Spark master " + url.text() + ": " + fault);
  }
}
