package org.longshot.examples;

import desmoj.core.dist.Distribution;
import desmoj.core.dist.UniformRandomGenerator;
import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.ModelCondition;
import desmoj.core.simulator.QueueBased;
import desmoj.core.simulator.Reportable;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Runs a model plainly, on whichever host loaded it, and notes its public state after each event.
 */
public final class Recorder implements Function<String, List<String>> {
  @Override
  public List<String> apply(String name) {
    Model model = create(name);
    List<String> trace = new ArrayList<>();
    run(
        model,
        () -> {
          StringBuilder line =
              new StringBuilder(model.presentTime().getTimeInEpsilon() + " " + model.current());
          for (Field field : model.getClass().getFields()) {
            try {
              Object value = field.get(model);
              line.append(' ')
                  .append(
                      value instanceof QueueBased queue
                          ? queue.length()
                          : value instanceof List<?> list ? list.size() : value);
            } catch (IllegalAccessException e) {
              throw new IllegalStateException(e);
            }
          }
          trace.add(line.toString());
          return trace.size() == 1500;
        });
    return trace;
  }

  /**
   * Runs until {@code done}, which is asked after each event, with the same uniforms on any host.
   */
  static void run(Model model, BooleanSupplier done) {
    Experiment experiment = new Experiment("recorded", false);
    experiment.setShowProgressBar(false);
    experiment.setSilent(true);
    model.connectToExperiment(experiment);
    for (Reportable part : model.getReportables()) {
      if (part instanceof Distribution distribution) {
        SplittableRandom random = new SplittableRandom(part.getName().hashCode());
        distribution.changeRandomGenerator(
            new UniformRandomGenerator() {
              @Override
              public double nextDouble() {
                return random.nextDouble();
              }

              @Override
              public void setSeed(long seed) {}
            });
      }
    }
    experiment.stop(
        new ModelCondition(model, "done", false) {
          @Override
          public boolean check() {
            return done.getAsBoolean();
          }
        });
    experiment.start();
    experiment.finish();
  }

  /** The examples under loads at which their queues often fill. */
  private static Model create(String name) {
    return switch (name) {
      case "PacketBuffer" -> new PacketBuffer(0.9, 1, 4);
      case "BarberShop" -> new BarberShop(0.9, 1, 4);
      case "PostOffice" -> new PostOffice(0.8, 0.5, 1.5);
      case "PoissonMultiplexer" -> new PoissonMultiplexer(0.9, 1, 4);
      case "TwoGapMultiplexer" -> new TwoGapMultiplexer(2.1, 0.7, 0.6, 1.25, 3);
      case "SemiMarkovMultiplexer" -> new SemiMarkovMultiplexer(0.9, 0.3, 0.6, 0.4, 3, 4);
      case "Tandem" -> new Tandem(1, 1.2, 1.3);
      case "Workshop" -> new Workshop(8, 0.3, 1, 2);
      case "Depot" -> new Depot(null, "depot", false, false);
      default -> throw new IllegalArgumentException(name);
    };
  }
}
