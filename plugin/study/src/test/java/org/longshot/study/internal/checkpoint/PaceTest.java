package org.longshot.study.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
  private static final long MILLI = 1_000_000;
  private static final long HOUR = 3_600_000 * MILLI;

  private static long savesInAnHour(long cost) {
    Pace pace = new Pace(0);
    long saves = 0;
    for (long now = 0; now < HOUR; now += 100 * MILLI) {
      if (pace.isDue(now)) {
        pace.saved(now, now + cost);
        now += cost;
        saves++;
      }
    }
    return saves;
  }

  @Test
  void aLongStudyIsSavedAboutEveryTenSeconds() {
    assertThat(savesInAnHour(MILLI)).isBetween(360L, 400L);
  }

  @Test
  void aSlowDiskTakesAboutOnePerCentOfTheTime() {
    long cost = 1_000 * MILLI;
    assertThat((double) savesInAnHour(cost) * cost / HOUR).isBetween(0.009, 0.011);
  }
}
