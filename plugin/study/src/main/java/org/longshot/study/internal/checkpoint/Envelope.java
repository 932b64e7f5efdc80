package org.longshot.study.internal.checkpoint;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The frame of a checkpoint: a first line with the version of the format, and a last line with the
 * SHA-256 of all before it. The first line is the same in every version but for the number.
 */
record Envelope(int version, String body) {
  /** The version that this release writes. Each has fixtures among the tests. */
  static final int VERSION = 2;

  static final String TITLE = "longshot checkpoint ";

  private static final Pattern FIRST_LINE = Pattern.compile(TITLE + "([1-9]\\d{0,8})\n");

  static String wrap(String body) {
    String covered = TITLE + VERSION + "\n" + unix(body) + "\n";
    return covered + lastLine(covered);
  }

  /**
   * Takes a file apart.
   *
   * @throws IllegalArgumentException with the reason, if the file is not a whole checkpoint
   */
  static Envelope unwrap(String file) {
    String text = unix(file);
    Matcher first = FIRST_LINE.matcher(text);
    if (!first.lookingAt()) {
      throw new IllegalArgumentException(
          text.isEmpty() ? "it is empty" : "it is damaged, or not a checkpoint");
    }
    int version = Integer.parseInt(first.group(1));
    if (version > VERSION) {
      throw new IllegalArgumentException(
          "it has the newer format " + version + ", and this release reads up to " + VERSION);
    }
    int end = text.lastIndexOf('\n', text.length() - 2) + 1;
    if (end <= first.end() || !text.substring(end).equals(lastLine(text.substring(0, end)))) {
      throw new IllegalArgumentException("it is damaged: its checksum does not match");
    }
    return new Envelope(version, text.substring(first.end(), end - 1));
  }

  private static String lastLine(String covered) {
    return "sha256 " + Digest.of(covered) + "\n";
  }

  /** A copy whose line ends were converted on the way is still whole. */
  private static String unix(String text) {
    return text.replace("\r\n", "\n");
  }
}
