package org.longshot.study.internal.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.longshot.InvalidStudyException;

/** Finds out how a text file was saved. */
public final class Encodings {
  private static final Pattern CONFLICT = Pattern.compile("(?m)^\uFEFF?(?:<{7}|>{7})(?= |$)");

  private Encodings() {}

  /** The text of a study file or baseline: see {@link #decode}. */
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
    return decode(bytes, file.toString(), warnings);
  }

  /**
   * The text of a file that people edit. Bytes that are no Unicode are read as Windows-1252, with a
   * warning: the code page only matters for names that must match something outside the file.
   *
   * @throws InvalidStudyException if it is not text, or holds an unresolved merge conflict
   */
  public static String decode(byte[] bytes, String name, Consumer<String> warnings) {
    String text = text(bytes, name, warnings);
    Matcher conflict = CONFLICT.matcher(text);
    if (conflict.find()) {
      throw new Place(name, (int) text.substring(0, conflict.end()).lines().count())
          .error("the file has an unresolved merge conflict");
    }
    return text;
  }

  /** The text of a stream that supports marks, in the encodings that {@link #decode} reads. */
  public static Reader reader(InputStream in) throws IOException {
    in.mark(4);
    Charset charset = detect(in.readNBytes(4));
    in.reset();
    return charset.equals(UTF_8) ? new LenientUtf8Reader(in) : new InputStreamReader(in, charset);
  }

  private static String text(byte[] bytes, String name, Consumer<String> warnings) {
    Charset charset = detect(bytes);
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(UTF_8)) {
        throw new Place(name, 0).error("the file is not text, or is damaged " + charset);
      }
      warnings.accept(name + " is not UTF-8 and was read as Windows-1252");
      return windows1252(bytes);
    }
  }

  /** The five bytes that Windows-1252 leaves out become letters, so that names stay distinct. */
  static String windows1252(byte[] bytes) {
    char[] text = new String(bytes, Charset.forName("windows-1252")).toCharArray();
    for (int i = 0; i < text.length; i++) {
      if (text[i] == '\uFFFD') {
        text[i] = (char) (0x100 + (bytes[i] & 0xFF));
      }
    }
    return new String(text);
  }

  /** The Unicode encoding that a byte-order mark or the first zero bytes show; else UTF-8. */
  private static Charset detect(byte[] head) {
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
