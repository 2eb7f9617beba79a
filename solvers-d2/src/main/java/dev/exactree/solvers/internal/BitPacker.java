package dev.exactree.solvers.internal;

/** Squeezes the words of all splits at once, as they share one mask. */
public interface BitPacker {
  /**
   * Appends the masked bits of the splits' words at {@code from} to their words at {@code to},
   * which hold {@code filled} bits so far. What does not fit starts the words one stride on. Like
   * {@link #count}, it may go on past the last split to the end of its vector.
   */
  void append(
      int[] source, int from, int splits, int mask, int[] target, int to, int stride, int filled);

  /** Writes, from {@code at} on, each split's number of set bits in words {@code from..to-1}. */
  void count(int[] words, int stride, int splits, int from, int to, int[] counts, int at);

  /**
   * Works out which bits move down by 1, 2, 4, 8 and 16 places, in that order, to close the gaps of
   * a mask. A bit moves by the binary digits of the number of gaps below it.
   */
  static void planMoves(int mask, int[] moves) {
    int kept = mask;
    int gaps = ~mask << 1;
    for (int digit = 0; digit < 5; digit++) {
      int odd = gaps;
      for (int shift = 1; shift < 32; shift <<= 1) {
        odd ^= odd << shift;
      }
      moves[digit] = odd & kept;
      kept = (kept ^ moves[digit]) | (moves[digit] >>> (1 << digit));
      gaps &= ~odd;
    }
  }
}
