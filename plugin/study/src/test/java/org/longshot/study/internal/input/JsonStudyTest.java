package org.longshot.study.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

class JsonStudyTest {
  private static String value(String text) {
    return Document.read("study", text, List.of()).peek("key").orElseThrow().text();
  }

  @Property(seed = "1", tries = 300)
  void whatAJsonLibraryWritesIsReadBack(
      @ForAll @Chars({'/', '\\', '"', '\'', 'u', 'ö', ':', '#', ' ', '\n', '\b'}) String inner,
      @ForAll boolean slashes,
      @ForAll boolean ascii)
      throws JsonProcessingException {
    String text = "<" + inner + ">";
    JsonMapper json =
        JsonMapper.builder()
            .configure(JsonWriteFeature.ESCAPE_FORWARD_SLASHES, slashes)
            .configure(JsonWriteFeature.ESCAPE_NON_ASCII, ascii)
            .build();
    assertThat(value(json.writeValueAsString(Map.of("key", text)))).isEqualTo(text);
  }

  @Test
  void onlyDoubleQuotesMakeAnEscape() {
    assertThat(value("key: \"a\\/b\"")).isEqualTo("a/b");
    assertThat(value("key: 'a\\/b'")).isEqualTo("a\\/b");
    assertThat(value("key: a\\/b")).isEqualTo("a\\/b");
  }

  @Test
  void aColonMayBeginALine() {
    assertThat(value("{\"key\"\n  : \"a\"}")).isEqualTo("a");
  }
}
