package dev.exactree.solvers.internal;

import java.util.Optional;

/** The scalar twins. They take any number of lanes, so that tests can match a vector's. */
record ScalarKernels(int lanes) implements Kernels {
  /** A scalar lane costs a scan of its own, so plain bisection does the least work. */
  static final int FASTEST_LANES = 1;

  @Override
  public LaneKernel twoClassLanes(Classes classes) {
    return new ScalarTwoClassLanes(classes, lanes);
  }

  @Override
  public LaneKernel manyClassLanes(Classes classes) {
    return new ScalarClassLanes(classes, 1, lanes);
  }

  @Override
  public LaneKernel weightedClassLanes(Classes classes, int minLeaf) {
    return new ScalarClassLanes(classes, minLeaf, lanes);
  }

  @Override
  public LaneKernel squareLanes(Targets targets, int minLeaf) {
    return new ScalarSquareLanes(targets, minLeaf, lanes);
  }

  @Override
  public Optional<LaneKernel> squareScreen(Targets targets) {
    return Optional.empty();
  }

  @Override
  public BitPacker bitPacker() {
    return new ScalarBitPacker();
  }

  @Override
  public TripleKernel triples() {
    return new ScalarTriples();
  }

  @Override
  public BitKernel twoClassBits() {
    return new ScalarTwoClassBits();
  }

  @Override
  public BitKernel manyClassBits(int minLeaf) {
    return new ScalarManyClassBits(minLeaf);
  }
}
