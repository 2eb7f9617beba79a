package dev.exactree.solvers.vector;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.jspecify.annotations.Nullable;

/** Counts the set bits of each lane: one instruction from Java 19 on, and a dozen before. */
final class PopCount {
  /** Looked up by name, as Java 17 lacks it. Being a constant, it compiles as if it were named. */
  private static final VectorOperators.@Nullable Unary BIT_COUNT = find();

  private PopCount() {}

  private static VectorOperators.@Nullable Unary find() {
    try {
      return (VectorOperators.Unary) VectorOperators.class.getField("BIT_COUNT").get(null);
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  static IntVector of(IntVector bits) {
    return BIT_COUNT == null ? bySums(bits) : bits.lanewise(BIT_COUNT);
  }

  private static IntVector bySums(IntVector bits) {
    IntVector pairs = bits.sub(bits.lanewise(VectorOperators.LSHR, 1).and(0x55555555));
    IntVector nibbles =
        pairs.and(0x33333333).add(pairs.lanewise(VectorOperators.LSHR, 2).and(0x33333333));
    IntVector bytes = nibbles.add(nibbles.lanewise(VectorOperators.LSHR, 4)).and(0x0F0F0F0F);
    return bytes.mul(0x01010101).lanewise(VectorOperators.LSHR, 24);
  }
}
