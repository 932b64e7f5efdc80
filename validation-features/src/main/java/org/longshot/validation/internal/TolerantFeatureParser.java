package org.longshot.validation.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.cucumber.core.gherkin.Feature;
import io.cucumber.core.gherkin.FeatureParser;
import io.cucumber.core.gherkin.FeatureParserException;
import io.cucumber.core.gherkin.messages.GherkinMessagesFeatureParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.longshot.InvalidStudyException;
import org.longshot.study.internal.input.Encodings;

/**
 * Lets Cucumber read features in the encodings of study files, under JUnit and on the command line
 * alike. Cucumber finds it as a service, and takes the parser whose version sorts last.
 */
public final class TolerantFeatureParser implements FeatureParser {
  /** Cucumber's own way to name an encoding, in the comments at the top. */
  private static final Pattern DECLARED =
      Pattern.compile("(?i)(?:\\s*+#(?!\\s*+encoding\\s*+:).*+)*+\\s*+#\\s*+encoding\\s*+:");

  /** Gherkin takes a step whose keyword lacks an ordinary space for a description, and skips it. */
  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?m)^\\h*+(?:Given|When|Then|And|But|\\*|Scenario(?=\\h++(?:Outline|Template):))\\h");

  private static final Pattern OUTLINE = Pattern.compile("(?m)^( *+Scenario) ++(?=\\w+:)");

  private final FeatureParser gherkin = new GherkinMessagesFeatureParser();

  @Override
  public Optional<Feature> parse(URI path, InputStream source, Supplier<UUID> ids)
      throws IOException {
    byte[] bytes = source.readAllBytes();
    if (!DECLARED.matcher(new String(bytes, ISO_8859_1)).lookingAt()) {
      bytes = tidy(decode(bytes, path)).getBytes(UTF_8);
    }
    return gherkin.parse(path, new ByteArrayInputStream(bytes), ids);
  }

  @Override
  @SuppressWarnings("deprecation")
  public Optional<Feature> parse(URI path, String source, Supplier<UUID> ids) {
    return gherkin.parse(path, tidy(source), ids);
  }

  @Override
  public String version() {
    return gherkin.version() + "+longshot";
  }

  private static String decode(byte[] bytes, URI path) {
    try {
      return Encodings.decode(
          bytes,
          path.isOpaque() ? path.toString() : path.getPath(),
          warning -> System.err.println("warning: " + warning));
    } catch (InvalidStudyException e) {
      throw new FeatureParserException(e.getMessage());
    }
  }

  private static String tidy(String raw) {
    String text = raw.replaceFirst("^\uFEFF", "").replaceAll("\\r(?!\\n)", "\n");
    text = KEYWORD.matcher(text).replaceAll(at -> at.group().replaceAll("[\\h&&[^\\t]]|\\t$", " "));
    return OUTLINE.matcher(text).replaceAll("$1 ");
  }
}
