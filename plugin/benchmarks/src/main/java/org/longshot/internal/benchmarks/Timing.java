package org.longshot.internal.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** What one run cost, or the medians of several. */
record Timing(double seconds, double events, double eventsPerSecond) {
  static Timing of(double seconds, double events) {
    return new Timing(seconds, events, events / seconds);
  }

  /** The processor time of a run, that of the collector and the compiler included. */
  static Timing of(LongSupplier runGivingEvents) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long before = system.getProcessCpuTime();
    long events = runGivingEvents.getAsLong();
    return of((system.getProcessCpuTime() - before) * 1e-9, (double) events);
  }

  static Timing median(List<Timing> runs) {
    return new Timing(
        median(runs, Timing::seconds),
        median(runs, Timing::events),
        median(runs, Timing::eventsPerSecond));
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%.3g s, %.3g events, %.3g events/s", seconds, events, eventsPerSecond);
  }

  private static double median(List<Timing> runs, ToDoubleFunction<Timing> figure) {
    return new Median().evaluate(runs.stream().mapToDouble(figure).toArray());
  }
}
