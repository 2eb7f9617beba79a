package dev.exactree.solvers.internal;

/** What the scalar lane kernels share: each row's lanes as bits, and one lane at a time. */
abstract class ScalarLanes implements LaneKernel {
  private static final int[] CLEAR_BIT = Pass.bitSteps(-1);

  /** For each row, a bit for every lane that sends it right. */
  final int[] rightLanes;

  /** The leaf losses, in the layout of {@link LaneKernel}. */
  final double[] leaves;

  /** The row counts, in the same layout. */
  final int[] sizes;

  private final int lanes;
  private int used;

  ScalarLanes(int rows, int lanes) {
    this.lanes = lanes;
    rightLanes = new int[rows];
    leaves = new double[2 * lanes];
    sizes = new int[2 * lanes];
  }

  abstract void scanLane(int[] order, int lane, double[] losses);

  @Override
  public final int lanes() {
    return lanes;
  }

  @Override
  public void load(Pass pass) {
    used = pass.lanes;
    pass.tally(-1, CLEAR_BIT, rightLanes);
    for (int lane = 0; lane < used; lane++) {
      sizes[lane] = pass.leftRows[lane];
      sizes[lanes + lane] = pass.rows.length - pass.leftRows[lane];
    }
  }

  @Override
  public final void scan(int child, int[] order, double[] losses) {
    for (int lane = 0; lane < used; lane++) {
      scanLane(order, lane, losses);
    }
  }

  @Override
  public final void leaves(double[] losses) {
    System.arraycopy(leaves, 0, losses, 0, leaves.length);
  }
}
