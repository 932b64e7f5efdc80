package org.longshot.validation.steps;

/**
 * Pieces of step patterns. The steps use regular expressions, because parameter types would claim
 * names in the user's own glue, and Cucumber's numbers depend on the feature's language. Words are
 * parted by {@code \h+}, since editors and web pages double spaces or make them no-break ones.
 */
final class Phrases {
  static final String NUMBER = "([-+−]?[\\d.][\\d.,eE+/−-]*)";
  static final String PERCENT = "([\\d.,]+\\h*%)";
  static final String QUOTED = "[\"“„]([^\"]*?)[\"”“]";

  private Phrases() {}

  /** Text as a YAML value. */
  static String yaml(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
