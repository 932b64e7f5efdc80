package org.longshot.study.internal.checkpoint;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The frame of a stored file: a first line with the version of the format, and a last line with the
 * SHA-256 of all before it. The first line is the same in every version but for the number.
 */
record Envelope(int version, String body) {
  /** The version that this release writes. Each has fixtures among the tests. */
  static final int VERSION = 2;

  static final String TITLE = "longshot checkpoint ";

  private static final Format CHECKPOINT = new Format("checkpoint", "checkpoint", VERSION);

  /** A kind of file: its word in the first line and in messages, and its present version. */
  record Format(String word, String name, int version) {
    String title() {
      return "longshot " + word + " ";
    }
  }

  static String wrap(String body) {
    return wrap(CHECKPOINT, body);
  }

  static String wrap(Format format, String body) {
    String covered = format.title() + format.version + "\n" + unix(body) + "\n";
    return covered + lastLine(covered);
  }

  static Envelope unwrap(String file) {
    return unwrap(CHECKPOINT, file);
  }

  /**
   * Takes a file apart.
   *
   * @throws IllegalArgumentException with the reason, if the file is not a whole one
   */
  static Envelope unwrap(Format format, String file) {
    String text = unix(file);
    Matcher first = Pattern.compile(format.title() + "([1-9]\\d{0,8})\n").matcher(text);
    if (!first.lookingAt()) {
      throw new IllegalArgumentException(
          text.isEmpty() ? "it is empty" : "it is damaged, or not a " + format.name);
    }
    int version = Integer.parseInt(first.group(1));
    if (version > format.version) {
      throw new IllegalArgumentException(
          "it has the newer format "
              + version
              + ", and this release reads up to "
              + format.version);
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
