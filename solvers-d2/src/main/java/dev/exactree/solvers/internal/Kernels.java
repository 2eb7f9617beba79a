package dev.exactree.solvers.internal;

import dev.exactree.model.internal.Vectors;
import java.util.Optional;

/** A family of kernels, scalar or vector. Twins give the same answers, up to rounding. */
public interface Kernels {
  /** Lanes for two classes of equal weights. */
  LaneKernel twoClassLanes(Classes classes);

  /** Lanes for any classes whose weights are whole and sum to at most 32,767. */
  LaneKernel manyClassLanes(Classes classes);

  /** Lanes for any classes, weights and costs, with a minimum leaf size. */
  LaneKernel weightedClassLanes(Classes classes, int minLeaf);

  /** Lanes for squared error, with any weights and a minimum leaf size. */
  LaneKernel squareLanes(Targets targets, int minLeaf);

  /** Lanes that understate squared error slightly, for equal weights; empty if none are faster. */
  Optional<LaneKernel> squareScreen(Targets targets);

  /** Squeezes bitsets down to a subproblem's rows. */
  BitPacker bitPacker();

  /** Bits for two classes of equal weights. */
  BitKernel twoClassBits();

  /** Bits for any classes with whole weights, and a minimum leaf size. */
  BitKernel manyClassBits(int minLeaf);

  /** Bits for both sides of a top split, with two classes of equal weights. */
  TripleKernel triples();

  /** The kernels in plain Java. */
  static Kernels scalar() {
    return scalar(ScalarKernels.FASTEST_LANES);
  }

  /** The kernels in plain Java, with as many lanes as a vector twin. */
  static Kernels scalar(int lanes) {
    return new ScalarKernels(lanes);
  }

  /** The kernels on the Vector API, if this JVM has that module and vectors of 128 bits or more. */
  static Optional<Kernels> vector() {
    return Loaded.KERNELS;
  }

  /** The vector kernels if there are any, else the scalar ones. */
  static Kernels fastest() {
    return vector().orElse(scalar());
  }

  /** Holds the vector kernels, whose classes are slow to initialise. */
  final class Loaded {
    private static final Optional<Kernels> KERNELS =
        Vectors.load("dev.exactree.solvers.vector.VectorKernels", Kernels.class);

    private Loaded() {}
  }
}
