package org.longshot.cli.internal.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.longshot.InvalidStudyException;

/** Finds out how a text file was saved. */
public final class Encodings {
  private Encodings() {}

  /**
   * The text of a study file. Bytes that are no Unicode are read as Windows-1252, with a warning:
   * the code page only matters for names that must match something outside the file.
   */
  public static String read(Path file, Consumer<String> warnings) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(Limits.FILE_BYTES + 1);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
    Place place = new Place(file.toString(), 0);
    if (bytes.length > Limits.FILE_BYTES) {
      throw place.error("the file is larger than the limit of 1 MiB");
    }
    Charset charset = detect(bytes);
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(UTF_8)) {
        throw place.error("the file is not text, or is damaged " + charset);
      }
      warnings.accept(file + " is not UTF-8 and was read as Windows-1252");
      return windows1252(bytes);
    }
  }

  /** The five bytes that Windows-1252 leaves out become letters, so that names stay distinct. */
  private static String windows1252(byte[] bytes) {
    char[] text = new String(bytes, Charset.forName("windows-1252")).toCharArray();
    for (int i = 0; i < text.length; i++) {
      if (text[i] == '\uFFFD') {
        text[i] = (char) (0x100 + (bytes[i] & 0xFF));
      }
    }
    return new String(text);
  }

  /** The Unicode encoding that a byte-order mark or the first zero bytes show; else UTF-8. */
  static Charset detect(byte[] head) {
    int[] b = {1, 1, 1, 1};
    for (int i = 0; i < Math.min(4, head.length); i++) {
      b[i] = head[i] & 0xFF;
    }
    if (b[0] == 0 && b[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (b[2] == 0 && b[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if ((b[0] == 0xFE && b[1] == 0xFF) || b[0] == 0) {
      return UTF_16BE;
    }
    return (b[0] == 0xFF && b[1] == 0xFE) || b[1] == 0 ? UTF_16LE : UTF_8;
  }

  /** The error for a file that could not be read, with a neighbour of a similar name. */
  public static InvalidStudyException unreadable(Path file, IOException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file" + similarFile(file);
    } else if (cause instanceof AccessDeniedException) {
      reason = "no permission to read it";
    } else if (Files.isDirectory(file)) {
      reason = "this is a folder, not a file";
    }
    return new Place(file.toString(), 0).error(reason);
  }

  private static String similarFile(Path file) {
    try (Stream<Path> neighbours = Files.list(file.toAbsolutePath().resolveSibling("."))) {
      List<String> names =
          neighbours.limit(1000).map(path -> path.getFileName().toString()).sorted().toList();
      String typed = String.valueOf(file.getFileName());
      String hint =
          Spelling.suggestion(names.contains(typed + ".yaml") ? typed + ".yaml" : typed, names);
      return hint.startsWith(";") ? hint.substring(0, hint.indexOf("? Known") + 1) : "";
    } catch (IOException e) {
      return "";
    }
  }
}
