package desmoj.core.simulator;

import desmoj.core.report.Reporter;
import desmoj.core.statistic.StatisticObject;
import desmoj.standin.Figures;

/** The length of a waiting line and its statistics. */
public abstract class QueueBased extends Reportable {
  public static final double UNDEFINED = -1;
  public static final int FIFO = 0;
  public static final int LIFO = 1;
  public static final int RANDOM = 2;

  protected int queueLimit = Integer.MAX_VALUE;
  private int length;
  private int minLength;
  private int maxLength;
  private long zeroWaits;
  private long longestWait;
  private double totalWait;
  private double lengthIntegral;
  private double squareIntegral;

  /** Epsilons from the last reset to the last change of length. */
  private long measured;

  public QueueBased(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  public int length() {
    return length;
  }

  public int getQueueLimit() {
    return queueLimit;
  }

  public int minLength() {
    return minLength;
  }

  public int maxLength() {
    return maxLength;
  }

  public long zeroWaits() {
    return zeroWaits;
  }

  public double averageLength() {
    return StatisticObject.round(timeAverage(lengthIntegral, length));
  }

  public double stdDevLength() {
    if (elapsed() == 0) {
      return UNDEFINED;
    }
    double mean = averageLength();
    return Math.sqrt(Math.abs(timeAverage(squareIntegral, (double) length * length) - mean * mean));
  }

  public TimeSpan averageWaitTime() {
    return TimeOperations.span((long) (totalWait / Math.max(1, getObservations())));
  }

  public TimeSpan maxWaitTime() {
    return TimeOperations.span(longestWait);
  }

  @Override
  public void reset() {
    super.reset();
    minLength = length;
    maxLength = length;
    zeroWaits = 0;
    longestWait = 0;
    totalWait = 0;
    lengthIntegral = 0;
    squareIntegral = 0;
    measured = 0;
  }

  @Override
  protected Reporter createDefaultReporter() {
    return new Figures(
        this,
        "Queues",
        "Qmax",
        maxLength,
        "Qnow",
        length,
        "Qavg",
        averageLength(),
        "Zeros",
        zeroWaits,
        "max.Wait",
        maxWaitTime(),
        "avg.Wait",
        averageWaitTime());
  }

  protected void addItem() {
    updateStatistics();
    maxLength = Math.max(maxLength, ++length);
  }

  protected void deleteItem(TimeInstant entered) {
    updateStatistics();
    long wait = presentTime().getTimeInEpsilon() - entered.getTimeInEpsilon();
    totalWait += wait;
    longestWait = Math.max(longestWait, wait);
    zeroWaits += wait == 0 ? 1 : 0;
    if (unless(length == 0, "remove from", "it is empty")) {
      minLength = Math.min(minLength, --length);
      incrementObservations();
    }
  }

  protected void updateStatistics() {
    long elapsed = elapsed();
    double area = (double) length * (elapsed - measured);
    lengthIntegral += area;
    squareIntegral += area * length;
    measured = elapsed;
  }

  private double timeAverage(double integral, double present) {
    long elapsed = elapsed();
    return elapsed == 0 ? present : (integral + present * (elapsed - measured)) / elapsed;
  }

  private long elapsed() {
    return presentTime().getTimeInEpsilon() - resetAt().getTimeInEpsilon();
  }
}
