package org.longshot.study.internal.samples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.longshot.study.internal.input.Place;

/** Tells by its first bytes whether a file is text, compressed text, or something else. */
final class Formats {
  private static final int HEAD_BYTES = 4096;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final String EXPORT = "; save the samples as CSV";
  private static final String UNPACK = "; unpack it, or pipe it in and give - as the file";

  /** What the first bytes match, and what such a file is. At most one matches. */
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "PK\\x03\\x04.{26}(?:\\[Content_Types]|_rels/|docProps/|xl/)",
          "an Excel workbook (.xlsx)" + EXPORT,
          "PK\\x03\\x04.{26}mimetype",
          "an OpenDocument spreadsheet (.ods)" + EXPORT,
          "PK\\x03\\x04.{26}(?!\\[Content_Types]|_rels/|docProps/|xl/|mimetype)",
          "a zip archive, or a workbook such as .xlsx; unpack it, or save the samples as CSV",
          "\\xD0\\xCF\\x11\\xE0",
          "an Excel workbook (.xls, or .xlsx with a password)" + EXPORT,
          "PAR1\\x15",
          "a Parquet file" + EXPORT,
          "\\x93NUMPY",
          "a NumPy array (.npy)" + EXPORT,
          "\\x1F\\x8B|BZh\\d1AY|\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD|7z\\xBC\\xAF",
          "compressed, and not just once by gzip" + UNPACK,
          ".{257}ustar[\\x00 ]",
          "a tar archive" + UNPACK,
          "(?:\\xEF\\xBB\\xBF)?\\s*+<(?:\\?xml|!DOCTYPE|html)",
          "XML or HTML" + EXPORT,
          "(?:\\xEF\\xBB\\xBF)?[\\s\\[]*+\\{\\s*+\"",
          "JSON" + EXPORT);

  private Formats() {}

  /** The bytes of the text, unpacked if they are gzip. */
  static InputStream text(InputStream stream, Place file) throws IOException {
    InputStream in = new BufferedInputStream(stream, BUFFER_BYTES);
    if (head(in).startsWith("\u001F\u008B")) {
      in = new BufferedInputStream(new GZIPInputStream(expectingMore(in)), BUFFER_BYTES);
    }
    String head = head(in);
    NOT_TEXT.forEach(
        (start, kind) -> {
          if (Pattern.compile(start, Pattern.DOTALL).matcher(head).lookingAt()) {
            throw file.error("this is " + kind);
          }
        });
    return in;
  }

  /** Java 17 drops the later parts of joined gzip files unless a pipe says that it has more. */
  private static InputStream expectingMore(InputStream in) {
    return new BufferedInputStream(in) {
      @Override
      public synchronized int available() {
        return 1;
      }
    };
  }

  private static String head(InputStream in) throws IOException {
    in.mark(HEAD_BYTES);
    String head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    in.reset();
    return head;
  }
}
