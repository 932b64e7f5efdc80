package org.longshot.study.internal.input;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Compares words as people type them, and proposes the one that was meant. */
public final class Spelling {
  private static final int MOST_LISTED = 30;
  private static final int LONGEST_COMPARED = 100;

  private Spelling() {}

  /** A word without what typists vary: letter case, and hyphens, underscores and spaces. */
  public static String fold(String word) {
    StringBuilder folded = new StringBuilder();
    for (char c :
        Normalizer.normalize(word.strip(), Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .toCharArray()) {
      if (c != '_' && c != ' ' && Character.getType(c) != Character.DASH_PUNCTUATION) {
        folded.append(c);
      }
    }
    return folded.toString();
  }

  /** Whether two keys differ at most in what {@link #fold} removes. */
  public static boolean same(String a, String b) {
    return fold(a).equals(fold(b));
  }

  /** A user's name, trimmed and with its accents composed, as macOS does not save them. */
  public static String name(String text) {
    return Normalizer.normalize(text.strip(), Normalizer.Form.NFC);
  }

  /** The end of a message about an unknown word: the nearest known one, and all of them. */
  public static String suggestion(String word, Collection<String> known) {
    if (known.isEmpty()) {
      return "";
    }
    String typed = fold(word);
    String best = null;
    int least = Math.max(1, Math.min(3, (typed.length() + 1) / 3)) + 1;
    for (String candidate : known) {
      int distance = distance(typed, fold(candidate));
      if (distance < least) {
        least = distance;
        best = candidate;
      }
    }
    String list = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    return (best == null ? ". " : "; did you mean \"" + best + "\"? ")
        + "Known here: "
        + list
        + (known.size() > MOST_LISTED ? ", ..." : "");
  }

  /** The edits from one word to the other; a swap of neighbours, or a cut-off end, counts once. */
  private static int distance(String a, String b) {
    if (Math.max(a.length(), b.length()) > LONGEST_COMPARED) {
      return Integer.MAX_VALUE;
    }
    if (Math.min(a.length(), b.length()) >= 3 && (a.startsWith(b) || b.startsWith(a))) {
      return a.equals(b) ? 0 : 1;
    }
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
