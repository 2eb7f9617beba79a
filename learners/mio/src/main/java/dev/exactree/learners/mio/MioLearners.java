package dev.exactree.learners.mio;

import dev.exactree.model.Grower;
import java.util.List;

/** The learners of this module. None loads the native library until it fits. */
public final class MioLearners implements Grower.Family {
  /** For the service loader. */
  public MioLearners() {}

  @Override
  public List<Grower> growers() {
    return List.of(FlowKeys.FLOW, FlowKeys.BENDERS, Miret.LEARNER, Surrogate.LEARNER);
  }
}
