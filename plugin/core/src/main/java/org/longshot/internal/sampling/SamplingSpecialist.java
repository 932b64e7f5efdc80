package org.longshot.internal.sampling;

import java.util.Optional;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.study.Estimator;

/** A simulator that knows enough about its model to offer importance sampling of its own. */
public interface SamplingSpecialist {
  /** Its own estimator for these options, or nothing to leave them to the general one. */
  Optional<Estimator> importanceSampling(Measure measure, SamplingOptions options);
}
