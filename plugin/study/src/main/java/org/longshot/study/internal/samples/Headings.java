package org.longshot.study.internal.samples;

import java.util.List;
import java.util.regex.Pattern;

/** Tells what may stand above the samples, such as a row of units, from a sample that is bad. */
final class Headings {
  /** What a spreadsheet writes in place of a number that it could not compute. */
  static final String SPREADSHEET_ERROR = "#(?:N/A|NV|[A-Z][A-Z/0]*+[!?])";

  private static final String SYMBOL =
      "(?:[pnuµμm]?s|[nuµμm]?secs?|(?:pico|nano|micro|milli)?(?:second|sekunde)[sn]?"
          + "|min(?:ute)?[sn]?|h(?:ou)?rs?|h|std|d|days?|weeks?|years?|[kmg]?hz"
          + "|[kmgt]?i?(?:b|bits?|bytes?|bps)|[kcm]?m|[km]?g|t|m?l|[km]?(?:v|w|wh|j)|db|°[cf]|%"
          + "|percent|[$€£¥]|usd|eur|gbp|counts?|pcs|pieces|items|units|slots|ticks|cycles"
          + "|customers|jobs|packets|pkts|cells|requests|calls)(?:\\^?-?\\d|[²³])?";
  private static final String SYMBOLS = SYMBOL + "(?:[/*· ]" + SYMBOL + "){0,3}";
  private static final Pattern AFTER_NUMBER = Pattern.compile("(?iu)" + SYMBOLS);
  private static final Pattern UNIT =
      Pattern.compile("(?iu)[\\[(].*[\\])]|(?:in |1?/ ?|1e-?\\d+ )?" + SYMBOLS);
  private static final Pattern NUMERIC =
      Pattern.compile("(?i)[-+−]?([.,]?\\d[\\d.,]*(e[-+]?\\d+)?|nan|inf|infinity)");
  private static final Pattern NO_UNIT = Pattern.compile("[-–—1]?");
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)n[/.]?a\\.?|null|none|nil|missing|err(?:or)?|undefined|unknown|timeout|\\?++|##++|"
              + SPREADSHEET_ERROR);
  private static final Pattern BEGINS_AS_NUMBER = Pattern.compile("(?U)[-+−<>~≈]?\\s*+[.,]?\\d.*");
  private static final Pattern ENDS_AS_NUMBER = Pattern.compile(".*\\d[.,]\\d++");

  private Headings() {}

  /** Whether the cell looks like a number without a unit, even one that is no valid sample. */
  static boolean isNumeric(String cell) {
    WrittenNumber number = WrittenNumber.of(cell);
    return number == null ? NUMERIC.matcher(cell).matches() : number.unit().isEmpty();
  }

  /** Whether the text is a unit as it follows a number. */
  static boolean isSymbol(String text) {
    return !text.isEmpty()
        && !Character.isDigit(text.charAt(0))
        && AFTER_NUMBER.matcher(text).matches();
  }

  /** Whether the cell says that a value is missing. */
  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** Whether the cell names a unit. */
  static boolean isUnit(String cell) {
    return UNIT.matcher(cell).matches();
  }

  /** Whether the cell names a unit, or says that there is none. */
  static boolean fitsUnits(String cell) {
    return isUnit(cell) || NO_UNIT.matcher(cell).matches();
  }

  /** Whether a row holds nothing but units. */
  static boolean areUnits(List<String> cells) {
    return cells.stream().allMatch(Headings::fitsUnits);
  }

  /**
   * Whether a cell that is no number was meant as one.
   *
   * @param top whether it is in the file's first line, which is likely to be a title
   */
  static boolean isBadSample(String cell, boolean top) {
    return !isUnit(cell)
        && (isMissing(cell)
            || BEGINS_AS_NUMBER.matcher(cell).matches()
            || (!top && ENDS_AS_NUMBER.matcher(cell).matches()));
  }
}
