package org.longshot.internal.expr;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Constant;
import org.longshot.internal.expr.Expression.Name;
import org.longshot.internal.expr.Expression.Not;

/**
 * Reads a formula by precedence climbing. Words in a row form one name. A name with symbols or
 * keywords stands in quotes, unless it is known beforehand.
 */
final class Parser {
  private static final int MAX_NESTING = 100;
  private static final int MAX_OPERATORS = 1000;
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final String STEPS = "(?:[.\\[][\\p{L}\\p{M}\\p{N}_$]++]?+|\\[\\*])*+";
  private static final Pattern PATH = Pattern.compile(STEPS);
  private static final Pattern READING =
      Pattern.compile("clock\\(\\)|left\\([\\p{L}\\p{N}_$]+(?:\\.[\\p{L}\\p{N}_$]+)*+\\)");
  private static final Pattern WORD = Pattern.compile("[\\p{L}_$][\\p{L}\\p{M}\\p{N}_$]*+" + STEPS);
  private static final Pattern SYMBOL = Pattern.compile("[<>=!]=|<>|&&|\\|\\||[-+*/<>=≤≥≠−×]");
  private static final Pattern LATER_WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}_$]++");
  private static final String OPENING_QUOTES = "'\"`‘“„";
  private static final String CLOSING_QUOTES = "'\"`’”“";
  private static final Set<String> KEYWORDS = Set.of("and", "or", "not", "min", "max");

  private final String text;
  private final Collection<String> known;
  private final List<String> knownOdd;
  private int position;
  private int nesting;
  private int operators;

  Parser(String text, Collection<String> known) {
    this.text = text;
    this.known = known;
    this.knownOdd =
        known.stream()
            .filter(name -> !name.isBlank() && !WORD.matcher(name).matches())
            .filter(name -> !NUMBER.matcher(name).matches())
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
  }

  static boolean isPlainName(String name) {
    return (WORD.matcher(name).matches() && !KEYWORDS.contains(name.toLowerCase(Locale.ROOT)))
        || READING.matcher(name).matches()
        || Aggregate.isName(name);
  }

  Expression parse() {
    Expression whole = parseTerm();
    for (String name : whole.names()) {
      if (Aggregate.ofMember(name)) {
        throw error(name + " stands for many numbers; put it in sum, count, max or min");
      }
    }
    return whole;
  }

  /** Reads a formula that may name the members of an {@link Aggregate}. */
  Expression parseTerm() {
    Expression whole = climb(0);
    if (position < text.length()) {
      throw error("expected an operator");
    }
    return whole;
  }

  private Expression climb(int lowest) {
    if (++nesting > MAX_NESTING) {
      throw error("nested more than " + MAX_NESTING + " deep");
    }
    Expression left = operand();
    boolean compared = false;
    while (true) {
      String token = peek(SYMBOL).isEmpty() ? peek(WORD) : peek(SYMBOL);
      Operator operator = operator(token);
      if (operator == null
          || operator.precedence < lowest
          || operator.precedence == Operator.CALL_PRECEDENCE) {
        nesting--;
        return left;
      }
      if (compared && operator.compares()) {
        throw error("comparisons cannot be chained; join them with 'and'");
      }
      compared = operator.compares();
      position += token.length();
      left = combine(operator, left, climb(operator.precedence + 1));
    }
  }

  private Expression operand() {
    String odd = oddName();
    if (odd != null) {
      return name(odd);
    }
    String number = peek(NUMBER);
    if (!number.isEmpty()) {
      Expression constant = constant(Double.parseDouble(number));
      position += number.length();
      return constant;
    }
    if (accept('(')) {
      Expression inner = climb(0);
      expect(')');
      return inner;
    }
    if (accept('+')) {
      return climb(Operator.CALL_PRECEDENCE);
    }
    if (accept('!')) {
      return new Not(climb(Operator.CALL_PRECEDENCE));
    }
    if (accept('-') || accept('−')) {
      return combine(Operator.MINUS, new Constant(0), climb(Operator.CALL_PRECEDENCE));
    }
    for (int i = 0; i < OPENING_QUOTES.length(); i++) {
      if (accept(OPENING_QUOTES.charAt(i))) {
        return quoted(CLOSING_QUOTES.charAt(i));
      }
    }
    String word = peek(WORD);
    Operator operator = operator(word);
    if (word.isEmpty() || operator == Operator.AND || operator == Operator.OR) {
      throw error("expected a number, a name or a bracket");
    }
    position += word.length();
    if (operator != null) {
      return call(operator);
    }
    return word.equalsIgnoreCase("not") ? new Not(climb(Operator.NOT_PRECEDENCE)) : words(word);
  }

  private Expression words(String first) {
    StringBuilder name = new StringBuilder(first);
    String next = peek(LATER_WORD);
    while (!next.isEmpty() && !KEYWORDS.contains(next.toLowerCase(Locale.ROOT))) {
      name.append(' ').append(next);
      position += next.length();
      name.append(path());
      next = peek(LATER_WORD);
    }
    return accept('(') ? function(name.toString().toLowerCase(Locale.ROOT)) : name(name.toString());
  }

  /** Consumes the steps, such as ".wait", that follow a name without a space. */
  private String path() {
    Matcher steps = PATH.matcher(text).region(position, text.length());
    String found = steps.lookingAt() ? steps.group() : "";
    position += found.length();
    return found;
  }

  /** Reads what follows the opening bracket of a call. */
  private Expression function(String name) {
    Expression result =
        switch (name) {
          case "clock" -> new Name(Expression.CLOCK);
          case "left" -> timeLeft();
          case "sum", "count" -> aggregate(name, climb(0));
          case "exp", "log", "abs" -> {
            MathFunction function = MathFunction.valueOf(name.toUpperCase(Locale.ROOT));
            Expression operand = climb(0);
            yield operand instanceof Constant number
                ? constant(function.apply(number.value()))
                : new Expression.Call(function, operand);
          }
          default -> {
            position--;
            throw error("the functions are min, max, sum, count, exp, log, abs, clock and left");
          }
        };
    expect(')');
    return result;
  }

  private Expression timeLeft() {
    String type = peek(LATER_WORD);
    if (type.isEmpty()) {
      throw error("expected the class of an event or a process, as in left(Timeout)");
    }
    position += type.length();
    return new Name("left(" + type + path() + ")");
  }

  private Expression aggregate(String fold, Expression term) {
    if (Aggregate.holders(term).size() != 1) {
      throw error(
          fold
              + " needs the members of one array or collection, as in "
              + fold
              + "(workers[*].queue)");
    }
    if (term.readsClock()) {
      throw error("the clock must stand outside of " + fold);
    }
    return new Name(new Aggregate(fold, term).toString());
  }

  /** Consumes the longest known name that stands here and would otherwise need quotes. */
  private @Nullable String oddName() {
    skipSpace();
    for (String name : knownOdd) {
      int end = position + name.length();
      if (text.regionMatches(true, position, name, 0, name.length())
          && !LATER_WORD.matcher(text).region(end, text.length()).lookingAt()) {
        if (Stream.of(name.split("\\s*[-+*/]\\s*", -1))
            .allMatch(part -> !part.equals(name) && known.contains(part))) {
          throw error("\"" + name + "\" is both a name and a formula; use quotes or brackets");
        }
        position = end;
        return text.substring(end - name.length(), end);
      }
    }
    return null;
  }

  private Expression name(String typed) {
    List<String> alike = known.stream().filter(typed::equalsIgnoreCase).toList();
    return new Name(alike.size() == 1 ? alike.get(0) : typed);
  }

  private Expression call(Operator operator) {
    expect('(');
    Expression result = climb(0);
    if (!Aggregate.holders(result).isEmpty() && accept(')')) {
      return aggregate(operator.symbol, result);
    }
    expect(',');
    do {
      result = combine(operator, result, climb(0));
    } while (accept(','));
    expect(')');
    return result;
  }

  private Expression quoted(char quote) {
    StringBuilder name = new StringBuilder();
    while (position < text.length()) {
      char next = text.charAt(position++);
      if (next == quote) {
        if (position == text.length() || text.charAt(position) != quote) {
          return name(name + path());
        }
        position++;
      }
      name.append(next);
    }
    throw error("a quoted name is not closed");
  }

  private Expression combine(Operator operator, Expression left, Expression right) {
    if (left instanceof Constant a && right instanceof Constant b && !operator.givesCondition()) {
      return constant(operator.apply(a.value(), b.value()));
    }
    if (++operators > MAX_OPERATORS) {
      throw error("more than " + MAX_OPERATORS + " operators");
    }
    return new Binary(operator, left, right);
  }

  private Expression constant(double value) {
    if (!Double.isFinite(value)) {
      throw error("a number is too large, or is divided by zero, or has no logarithm");
    }
    return new Constant(value + 0.0);
  }

  private static @Nullable Operator operator(String token) {
    String symbol =
        switch (token) {
          case "=" -> "==";
          case "≤" -> "<=";
          case "≥" -> ">=";
          case "≠", "<>" -> "!=";
          case "&&" -> "and";
          case "||" -> "or";
          case "−" -> "-";
          case "×" -> "*";
          default -> token.toLowerCase(Locale.ROOT);
        };
    for (Operator operator : Operator.values()) {
      if (operator.symbol.equals(symbol)) {
        return operator;
      }
    }
    return null;
  }

  private String peek(Pattern pattern) {
    skipSpace();
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    return matcher.lookingAt() ? matcher.group() : "";
  }

  private boolean accept(char expected) {
    skipSpace();
    boolean found = position < text.length() && text.charAt(position) == expected;
    position += found ? 1 : 0;
    return found;
  }

  private void expect(char expected) {
    if (!accept(expected)) {
      throw error("expected '" + expected + "'");
    }
  }

  private void skipSpace() {
    while (position < text.length()
        && (Character.isWhitespace(text.charAt(position))
            || Character.isSpaceChar(text.charAt(position)))) {
      position++;
    }
  }

  private InvalidStudyException error(String cause) {
    String shown = text.length() > 120 ? text.substring(0, 120) + "..." : text;
    return new InvalidStudyException(
        cause + " at character " + (position + 1) + " of \"" + shown + "\"");
  }
}
