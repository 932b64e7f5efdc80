package org.longshot.desmoj.internal;

import java.util.List;

/**
 * What examining a model has shown.
 *
 * @param passed whether the model can be accelerated soundly
 */
public record CheckReport(List<Section> sections, boolean passed) {
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Section section : sections) {
      text.append(section.title()).append('\n');
      section.lines().forEach(line -> text.append("  ").append(line).append('\n'));
    }
    return text.append(
            passed ? "The model can be accelerated." : "The model cannot be accelerated.")
        .toString();
  }

  /** Lines under a heading. */
  public record Section(String title, List<String> lines) {}

  /** What one test showed, and whether the model has passed it. */
  record Outcome(boolean passed, List<String> lines) {}
}
