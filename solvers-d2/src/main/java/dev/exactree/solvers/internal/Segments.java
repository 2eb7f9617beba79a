package dev.exactree.solvers.internal;

/**
 * A child feature's order, cut into runs of one class with no cut inside that could matter.
 *
 * <p>Along a run of one class a stump's score is convex, in every lane. So only the run's first and
 * last cuts can be best, and the rows between them move as one.
 */
public final class Segments {
  /**
   * For each segment, its first position in the order; then the number of rows, and one beyond any.
   */
  public int[] starts = {};

  /** For each segment, twice its class, plus one if a cut is allowed before it. */
  public int[] heads = {};

  private final int[] labels;
  private int[] source = {};

  /** No segments yet, for rows of these classes. */
  public Segments(int[] labels) {
    this.labels = labels;
  }

  /** Describes this order, unless it already does. */
  public void load(int[] order) {
    if (order == source) {
      return;
    }
    source = order;
    if (heads.length < order.length) {
      starts = new int[order.length + 2];
      heads = new int[order.length];
    }
    int count = 0;
    int cutsInRun = 0;
    for (int i = 0, previous = -1; i < order.length; i++) {
      int label = labels[order[i] >> 1];
      int cut = order[i] & 1;
      if (label != previous || cut != 0) {
        // The run's latest cut gives way to this one, unless it was the first.
        count -= cutsInRun > 1 ? cut : 0;
        cutsInRun = (label == previous ? cutsInRun : 0) + cut;
        starts[count] = i;
        heads[count++] = (label << 1) | cut;
        previous = label;
      }
    }
    starts[count] = order.length;
    starts[count + 1] = Integer.MAX_VALUE;
  }
}
