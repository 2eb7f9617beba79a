package dev.exactree.solvers.internal;

import java.util.Arrays;

/** Squeezes one split at a time. */
final class ScalarBitPacker implements BitPacker {
  private final int[] moves = new int[5];

  @Override
  public void append(
      int[] source, int from, int splits, int mask, int[] target, int to, int stride, int filled) {
    BitPacker.planMoves(mask, moves);

    int held = (1 << filled) - 1;
    for (int split = 0; split < splits; split++) {
      int bits = source[from + split] & mask;
      for (int digit = 0; digit < 5; digit++) {
        int moving = bits & moves[digit];
        bits = (bits ^ moving) | (moving >>> (1 << digit));
      }
      int at = to + split;
      target[at] = (target[at] & held) | (bits << filled);
      target[at + stride] = bits >>> 1 >>> (31 - filled);
    }
  }

  @Override
  public void count(int[] words, int stride, int splits, int from, int to, int[] counts, int at) {
    Arrays.fill(counts, at, at + splits, 0);
    for (int word = from; word < to; word++) {
      for (int split = 0; split < splits; split++) {
        counts[at + split] += Integer.bitCount(words[word * stride + split]);
      }
    }
  }
}
