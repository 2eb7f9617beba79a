package dev.exactree.robust;

import dev.exactree.engine.Job;
import java.util.List;

/**
 * Which parts of the search are on. Most are those of the RobTree paper.
 *
 * @param rightEdges whether thresholds are tried only at the right edges of boxes
 * @param neighbourhood whether a searched cut's bound is carried to the cuts beside it
 * @param quantiles whether ranges of cuts are bounded; without it, this is the pure search
 * @param featurePruning whether a range keeps only the child features that can still win
 * @param dominance whether dominated subtrees are dropped
 */
record Parts(
    boolean rightEdges,
    boolean neighbourhood,
    boolean quantiles,
    boolean featurePruning,
    boolean dominance) {
  static final List<String> NAMES =
      List.of("right-edges", "neighbourhood", "quantile-bounds", "feature-pruning");

  static Parts of(Job job) {
    return new Parts(
        job.uses(NAMES.get(0)),
        job.uses(NAMES.get(1)),
        job.uses(NAMES.get(2)),
        job.uses(NAMES.get(3)),
        job.uses(Job.DOMINANCE));
  }
}
