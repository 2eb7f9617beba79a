package dev.exactree.solvers.vector;

import dev.exactree.solvers.internal.BitKernel;
import dev.exactree.solvers.internal.BitPacker;
import dev.exactree.solvers.internal.Classes;
import dev.exactree.solvers.internal.Kernels;
import dev.exactree.solvers.internal.LaneKernel;
import dev.exactree.solvers.internal.Targets;
import dev.exactree.solvers.internal.TripleKernel;
import java.util.Optional;
import jdk.incubator.vector.IntVector;
import org.jspecify.annotations.Nullable;

/** Makes the vector kernels. */
final class VectorKernels implements Kernels {
  private VectorKernels() {}

  /** Called by name. Null if the processor's vectors are too short, or too long for the tables. */
  static @Nullable Kernels create() {
    int bits = IntVector.SPECIES_PREFERRED.vectorBitSize();
    return bits >= 128 && bits <= 512 ? new VectorKernels() : null;
  }

  @Override
  public LaneKernel twoClassLanes(Classes classes) {
    return new TwoClassLanes(classes);
  }

  @Override
  public LaneKernel manyClassLanes(Classes classes) {
    return new ManyClassLanes(classes);
  }

  @Override
  public LaneKernel weightedClassLanes(Classes classes, int minLeaf) {
    return new WeightedClassLanes(classes, minLeaf);
  }

  @Override
  public LaneKernel squareLanes(Targets targets, int minLeaf) {
    return new SquareLanes(targets, minLeaf);
  }

  @Override
  public Optional<LaneKernel> squareScreen(Targets targets) {
    return Optional.of(new SquareScreen(targets));
  }

  @Override
  public BitPacker bitPacker() {
    return new VectorBitPacker();
  }

  @Override
  public TripleKernel triples() {
    return new Triples();
  }

  @Override
  public BitKernel twoClassBits() {
    return new TwoClassBits();
  }

  @Override
  public BitKernel manyClassBits(int minLeaf) {
    return new ManyClassBits(minLeaf);
  }
}
