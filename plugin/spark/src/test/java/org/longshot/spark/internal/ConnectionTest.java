package org.longshot.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.InvalidStudyException;
import org.longshot.cli.internal.command.Main;

class ConnectionTest {
  @Test
  void aMasterThatIsNotThereEndsWithTwoAndSaysSo() throws IOException {
    // Bound but not listening: the port is ours, and refuses.
    try (Socket reserved = new Socket()) {
      reserved.bind(new InetSocketAddress("127.0.0.1", 0));
      String master = "spark://127.0.0.1:" + reserved.getLocalPort();
      StringWriter text = new StringWriter();
      PrintWriter both = new PrintWriter(text);
      assertThat(
              Main.run(
                  both, both, "run", "../examples/studies/tandem-second.yaml", "--spark", master))
          .isEqualTo(2);
      assertThat(text.toString())
          .startsWith("error: cannot reach the Spark master " + master)
          .hasLineCount(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "local[0]", "local[", "spark://", "spark://127.0.0.1", "spark://:1"})
  void whatIsNoMasterIsRefusedWithTheFormsThatAre(String text) {
    assertThatThrownBy(() -> MasterUrl.parse(text))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("spark://HOST:PORT");
  }

  @Test
  void theDriverKeepsToTheLoopbackInterfaceAndServesNoPages() {
    SparkConf conf =
        SparkConnector.configure(new SparkConf(false), MasterUrl.parse("local"), false);
    assertThat(conf.get("spark.driver.bindAddress")).isEqualTo("127.0.0.1");
    assertThat(conf.get("spark.ui.enabled")).isEqualTo("false");
  }

  /** Only settings are made here; nothing is started or connected to. */
  @Test
  void aClusterElsewhereNeedsTheDriversAddress() {
    assertThatThrownBy(
            () -> SparkConnector.configure(new SparkConf(false), MasterUrl.parse("yarn"), false))
        .hasMessageContaining("SPARK_LOCAL_IP");
  }
}
