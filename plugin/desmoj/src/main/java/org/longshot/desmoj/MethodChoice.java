package org.longshot.desmoj;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.auto.Audited;
import org.longshot.internal.auto.AutoEstimator;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.lre.LreEstimator;
import org.longshot.internal.lre.LreOptions;
import org.longshot.internal.restart.CrudeEstimator;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.sampling.BiasStrategy;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.sampling.SourceBias;
import org.longshot.internal.splitting.SplittingEstimator;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.windows.WindowsEstimator;

/** Turns a study's options into an estimator, and refuses those that it would not heed. */
final class MethodChoice {
  final List<SourceBias> biases = new ArrayList<>();
  @Nullable Method method;
  @Nullable Expression regeneration;
  RestartOptions restart = RestartOptions.DEFAULT;

  Estimator estimator() {
    boolean sampling = !biases.isEmpty() || regeneration != null;
    boolean thresholds = !restart.thresholds().isEmpty();
    boolean retrials =
        !restart.retrials().isEmpty() || restart.hysteresis() > 0 || restart.listener() != null;
    Method chosen = method;
    if (chosen == null) {
      Method unbiased = thresholds || retrials ? Method.RESTART : Method.AUTO;
      chosen = sampling ? Method.IMPORTANCE_SAMPLING : unbiased;
    }
    allow(chosen, sampling, "a bias or regeneration", Method.IMPORTANCE_SAMPLING);
    allow(chosen, retrials, "retrials, hysteresis or a listener", Method.RESTART);
    allow(chosen, thresholds, "thresholds", Method.RESTART, Method.SPLITTING, Method.RESTART_LRE);
    allow(
        chosen,
        restart.importance() != null,
        "an importance function",
        Method.AUTO,
        Method.RESTART,
        Method.SPLITTING,
        Method.IMPORTANCE_SAMPLING,
        Method.WEIGHT_WINDOWS);
    Estimator estimator = of(chosen);
    boolean partial =
        List.of(Method.RESTART, Method.SPLITTING, Method.RESTART_LRE, Method.IMPORTANCE_SAMPLING)
            .contains(chosen);
    return partial ? new Audited(estimator) : estimator;
  }

  private Estimator of(Method chosen) {
    return switch (chosen) {
      case WEIGHT_WINDOWS -> new WindowsEstimator(restart.importance());
      case AUTO -> new AutoEstimator(restart);
      case CRUDE -> new CrudeEstimator();
      case RESTART -> new RestartEstimator(restart);
      case SPLITTING -> new SplittingEstimator(restart, 0);
      case LRE -> LreEstimator.plain(LreOptions.DEFAULT);
      case RESTART_LRE ->
          LreEstimator.restarted(
              LreOptions.DEFAULT
                  .withThresholds(restart.thresholds())
                  .withReschedule(restart.reschedule()));
      case IMPORTANCE_SAMPLING ->
          new ImportanceSampling(
              (biases.isEmpty()
                      ? SamplingOptions.of(BiasStrategy.AUTO)
                      : SamplingOptions.explicit(biases))
                  .withRegeneration(regeneration)
                  .withImportance(restart.importance()));
    };
  }

  private static void allow(Method chosen, boolean given, String option, Method... takers) {
    if (given && !List.of(takers).contains(chosen)) {
      throw new InvalidStudyException("the method " + chosen + " cannot use " + option);
    }
  }
}
