package org.longshot.study.internal.samples;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell that is a number under at least one decimal mark. "1.880" is one under both.
 *
 * @param withPoint its value if the mark is the point; NaN if it cannot be
 * @param withComma its value if the mark is the comma; NaN if it cannot be
 * @param digits its digits and marks
 * @param unit empty if it has none
 */
record WrittenNumber(double withPoint, double withComma, String digits, String unit) {
  private static final Pattern GROUPED =
      Pattern.compile(
          "[1-9]\\d{0,2}([., '’_])\\d{3}(?:\\1\\d{3}){0,5}|[1-9]\\d?(?:,\\d\\d){1,5},\\d{3}");
  private static final Pattern DURATION =
      Pattern.compile("(?:(\\d{1,9})h)?(\\d{1,9})m(\\d{1,9}(?:\\.\\d++)?)s");

  /** The number in a cell, such as {@code 2,113.26}, {@code 12.3ms} or {@code $5}; else null. */
  static @Nullable WrittenNumber of(String written) {
    String cell = written.replace('−', '-');
    boolean negative = at(cell, 0) == '-';
    int start = negative || at(cell, 0) == '+' ? 1 : 0;
    String unit = "";
    if (Character.getType(at(cell, start)) == Character.CURRENCY_SYMBOL) {
      unit = cell.substring(start, start + 1);
      start += at(cell, start + 1) == ' ' ? 2 : 1;
    }
    int end = endOfDigits(cell, start);
    String digits = cell.substring(start, end);
    String exponent = cell.substring(end, endOfExponent(cell, end));
    if (digits.isEmpty() || (digits.length() == 1 && !isDigit(digits.charAt(0)))) {
      return null;
    }
    if (end + exponent.length() < cell.length()) {
      String rest = cell.substring(end + exponent.length()).strip();
      if (!unit.isEmpty() || !(Units.isTime(rest) || Headings.isSymbol(rest))) {
        return duration(cell);
      }
      unit = rest;
    }
    double point = value(digits, exponent, '.');
    double comma = isWhole(digits, 0, digits.length()) ? point : value(digits, exponent, ',');
    if (Double.isNaN(point) && Double.isNaN(comma)) {
      return null;
    }
    return new WrittenNumber(negative ? -point : point, negative ? -comma : comma, digits, unit);
  }

  double value(DecimalMark mark) {
    return mark == DecimalMark.POINT ? withPoint : withComma;
  }

  /** The one mark under which this is a number, or null if it is one under both. */
  @Nullable DecimalMark mark() {
    if (Double.isNaN(withPoint)) {
      return DecimalMark.COMMA;
    }
    return Double.isNaN(withComma) ? DecimalMark.POINT : null;
  }

  /** Whether its value is the same under both marks. */
  boolean isPlain() {
    return withPoint == withComma;
  }

  boolean isZero() {
    return withPoint == 0 || withComma == 0;
  }

  /** As Go programs such as k6 write a minute or more: {@code 1m30.5s}. */
  private static @Nullable WrittenNumber duration(String cell) {
    Matcher parts = DURATION.matcher(cell);
    if (!parts.matches()) {
      return null;
    }
    long hours = parts.group(1) == null ? 0 : Long.parseLong(parts.group(1));
    double seconds =
        3600 * hours + 60 * Long.parseLong(parts.group(2)) + Double.parseDouble(parts.group(3));
    return new WrittenNumber(seconds, cell.contains(".") ? Double.NaN : seconds, "", "s");
  }

  private static double value(String digits, String exponent, char mark) {
    int at = digits.indexOf(mark);
    int whole = at < 0 ? digits.length() : at;
    if (!isWhole(digits, whole + 1, digits.length())) {
      return Double.NaN;
    }
    String plain = digits;
    if (!isWhole(digits, 0, whole)) {
      if (whole < 5
          || isDigit(digits.charAt(whole - 4))
          || digits.charAt(0) == '0'
          || !exponent.isEmpty()
          || !GROUPED.matcher(digits).region(0, whole).matches()) {
        return Double.NaN;
      }
      plain = digits.replace(digits.substring(whole - 4, whole - 3), "");
    }
    plain = plain.replace(',', '.');
    double value = Double.parseDouble(exponent.isEmpty() ? plain : plain + exponent);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static int endOfDigits(String cell, int start) {
    int end = start;
    for (char c = at(cell, end); ; c = at(cell, ++end)) {
      if (!isDigit(c)
          && c != '.'
          && c != ','
          && !(" '’_".indexOf(c) >= 0 && end > start && isDigit(at(cell, end + 1)))) {
        return end;
      }
    }
  }

  private static int endOfExponent(String cell, int start) {
    if (at(cell, start) != 'e' && at(cell, start) != 'E') {
      return start;
    }
    int first = start + (at(cell, start + 1) == '-' || at(cell, start + 1) == '+' ? 2 : 1);
    int end = first;
    while (isDigit(at(cell, end))) {
      end++;
    }
    return end == first ? start : end;
  }

  private static boolean isWhole(String text, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!isDigit(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static char at(String text, int index) {
    return index < text.length() ? text.charAt(index) : '\n';
  }
}
