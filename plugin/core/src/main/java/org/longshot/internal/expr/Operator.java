package org.longshot.internal.expr;

/** The operators with two operands. All of them pass a NaN on, so that none can hide a fault. */
public enum Operator {
  OR("or", 1),
  AND("and", 2),
  LESS("<", 4),
  AT_MOST("<=", 4),
  GREATER(">", 4),
  AT_LEAST(">=", 4),
  EQUAL("==", 4),
  UNEQUAL("!=", 4),
  PLUS("+", 5),
  MINUS("-", 5),
  TIMES("*", 6),
  DIVIDED("/", 6),
  MIN("min", 7),
  MAX("max", 7);

  static final int NOT_PRECEDENCE = 3;
  static final int CALL_PRECEDENCE = 7;

  final String symbol;
  final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  /** How a formula writes it. */
  public String symbol() {
    return symbol;
  }

  /** Whether this operator compares two numbers. */
  public boolean compares() {
    return precedence == LESS.precedence;
  }

  /** Whether the result is a condition. */
  public boolean givesCondition() {
    return precedence <= LESS.precedence;
  }

  /** The result for these operands. */
  public double apply(double a, double b) {
    if (Double.isNaN(a) || Double.isNaN(b)) {
      return Double.NaN;
    }
    return switch (this) {
      case OR -> truth(a != 0 || b != 0);
      case AND -> truth(a != 0 && b != 0);
      case LESS -> truth(a < b);
      case AT_MOST -> truth(a <= b);
      case GREATER -> truth(a > b);
      case AT_LEAST -> truth(a >= b);
      case EQUAL -> truth(a == b);
      case UNEQUAL -> truth(a != b);
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case DIVIDED -> a / b;
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
    };
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
