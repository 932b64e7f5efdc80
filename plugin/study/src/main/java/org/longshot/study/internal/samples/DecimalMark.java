package org.longshot.study.internal.samples;

/** What parts a number's whole part from its fraction. The other mark may then group thousands. */
public enum DecimalMark {
  /** As in 1,234.5. */
  POINT('.'),
  /** As in 1.234,5. */
  COMMA(',');

  final char symbol;

  DecimalMark(char symbol) {
    this.symbol = symbol;
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }
}
