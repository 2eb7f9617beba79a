package dev.exactree.solvers.internal;

import java.util.Arrays;

/** Squeezes one split at a time. */
final class ScalarBitPacker implements BitPacker {
  private final int[] moves = new int[5];

  @Override
  public void append(BitTable table, int word, int mask, int[] to, int toWord, int filled) {
    BitPacker.planMoves(mask, moves);
    int stride = table.stride;
    int held = (1 << filled) - 1;
    for (int split = 0; split < stride; split++) {
      int bits = table.words[word * stride + split] & mask;
      for (int digit = 0; digit < 5; digit++) {
        int moving = bits & moves[digit];
        bits = (bits ^ moving) | (moving >>> (1 << digit));
      }
      int at = toWord * stride + split;
      to[at] = (to[at] & held) | (bits << filled);
      to[at + stride] = bits >>> 1 >>> (31 - filled);
    }
  }

  @Override
  public void count(int[] words, int stride, int from, int to, int[] counts, int at) {
    Arrays.fill(counts, at, at + stride, 0);
    for (int word = from; word < to; word++) {
      for (int split = 0; split < stride; split++) {
        counts[at + split] += Integer.bitCount(words[word * stride + split]);
      }
    }
  }
}
