package dev.exactree.solvers.vector;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.exactree.solvers.internal.BitPacker;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** Squeezes one split in each lane, by the five moves of {@link BitPacker#planMoves}. */
final class VectorBitPacker implements BitPacker {
  private static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final int[] moves = new int[5];

  @Override
  public void append(
      int[] source, int from, int splits, int mask, int[] target, int to, int stride, int filled) {
    BitPacker.planMoves(mask, moves);

    int by1 = moves[0];
    int by2 = moves[1];
    int by4 = moves[2];
    int by8 = moves[3];
    int by16 = moves[4];
    int held = (1 << filled) - 1;
    for (int split = 0; split < splits; split += LANES) {
      IntVector bits = IntVector.fromArray(SPECIES, source, from + split).and(mask);
      IntVector moving = bits.and(by1);
      bits = bits.lanewise(XOR, moving).or(moving.lanewise(LSHR, 1));
      moving = bits.and(by2);
      bits = bits.lanewise(XOR, moving).or(moving.lanewise(LSHR, 2));
      moving = bits.and(by4);
      bits = bits.lanewise(XOR, moving).or(moving.lanewise(LSHR, 4));
      moving = bits.and(by8);
      bits = bits.lanewise(XOR, moving).or(moving.lanewise(LSHR, 8));
      moving = bits.and(by16);
      bits = bits.lanewise(XOR, moving).or(moving.lanewise(LSHR, 16));
      int at = to + split;
      IntVector.fromArray(SPECIES, target, at)
          .and(held)
          .or(bits.lanewise(LSHL, filled))
          .intoArray(target, at);
      bits.lanewise(LSHR, 1).lanewise(LSHR, 31 - filled).intoArray(target, at + stride);
    }
  }

  @Override
  public void count(int[] words, int stride, int splits, int from, int to, int[] counts, int at) {
    for (int split = 0; split < splits; split += LANES) {
      IntVector count = IntVector.zero(SPECIES);
      for (int word = from; word < to; word++) {
        count = count.add(PopCount.of(IntVector.fromArray(SPECIES, words, word * stride + split)));
      }
      count.intoArray(counts, at + split);
    }
  }
}
