package dev.exactree.solvers.internal;

/**
 * A child feature's order, cut into runs of one class with no cut inside that could matter.
 *
 * <p>Along a run of one class a stump's score is convex, in every lane. So only the run's first and
 * last cuts can be best, and the rows between them move as one.
 */
public final class Segments {
  /** The rows, each as twice the row, plus one if a segment starts at it. */
  public final int[] entries;

  /** For each segment, twice its class, plus one if a cut is allowed before it. */
  public final int[] heads;

  /** The number of rows. */
  public int rows;

  private final int[] labels;
  private int[] source = {};

  /** Room for an order of all the rows. */
  public Segments(int[] labels) {
    this.labels = labels;
    entries = new int[labels.length];
    heads = new int[labels.length + 1];
  }

  /** Describes this order, unless it already does. Neither loop branches on the data. */
  public void load(int[] order) {
    if (order == source) {
      return;
    }
    source = order;
    rows = order.length;
    // Backwards, note each row's class and whether a later cut lies in or just after its run.
    for (int i = rows - 1, next = -1, cutAfter = 1, cutAtNext = 1; i >= 0; i--) {
      int label = labels[order[i] >> 1];
      cutAfter = cutAtNext | (cutAfter & isSame(label, next));
      entries[i] = (label << 1) | cutAfter;
      next = label;
      cutAtNext = order[i] & 1;
    }
    for (int i = 0, segments = 0, previous = -1, cutBefore = 0; i < rows; i++) {
      int label = entries[i] >> 1;
      int same = isSame(label, previous);
      int cut = order[i] & 1;
      int starts = (same ^ 1) | (cut & ~(cutBefore & entries[i]));
      entries[i] = (order[i] & ~1) | starts;
      heads[segments] = (label << 1) | cut;
      segments += starts;
      previous = label;
      cutBefore = cut | (cutBefore & same);
    }
  }

  private static int isSame(int label, int other) {
    int difference = label ^ other;
    return ~(difference | -difference) >>> 31;
  }
}
