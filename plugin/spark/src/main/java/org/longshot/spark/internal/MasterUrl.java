package org.longshot.spark.internal;

import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.longshot.InvalidStudyException;

/**
 * What {@code --spark} names.
 *
 * @param standalone the unresolved addresses of a standalone master and its deputies, if it is one
 */
record MasterUrl(String text, List<InetSocketAddress> standalone) {
  private static final String STANDALONE = "spark://";
  private static final String LOCAL = "local(\\[(\\*|[1-9]\\d{0,3})(, *[1-9]\\d{0,3})?])?";
  private static final String LOOPBACK = "localhost|127(\\.\\d{1,3}){3}|\\[::1]";
  private static final int LAST_PORT = 65_535;

  static MasterUrl parse(String text) {
    if (text.matches(LOCAL) || text.equals("yarn") || text.startsWith("k8s://")) {
      return new MasterUrl(text, List.of());
    }
    if (!text.startsWith(STANDALONE)) {
      throw malformed(text);
    }
    List<InetSocketAddress> addresses = new ArrayList<>();
    for (String part : text.substring(STANDALONE.length()).split(",", -1)) {
      URI uri;
      try {
        uri = URI.create(STANDALONE + part);
      } catch (IllegalArgumentException e) {
        throw malformed(text);
      }
      if (uri.getPort() > LAST_PORT || !part.equals(uri.getHost() + ":" + uri.getPort())) {
        throw malformed(text);
      }
      addresses.add(InetSocketAddress.createUnresolved(uri.getHost(), uri.getPort()));
    }
    return new MasterUrl(text, addresses);
  }

  /** Whether the tasks run in the driver's own process. */
  boolean isLocal() {
    return text.matches(LOCAL);
  }

  /** Whether a driver on the loopback interface is within the cluster's reach. */
  boolean isOnThisMachine() {
    return isLocal()
        || (!standalone.isEmpty()
            && standalone.stream().allMatch(address -> address.getHostString().matches(LOOPBACK)));
  }

  private static InvalidStudyException malformed(String text) {
    return new InvalidStudyException(
        "--spark: \""
            + text
            + "\" is no Spark master; write local[N], local[*] or spark://HOST:PORT, or with"
            + " spark-submit also yarn or k8s://URL");
  }
}
