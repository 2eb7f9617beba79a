package dev.exactree.solvers.internal;

/**
 * One side of a top split: a two-class {@link PackedBits} squeezed again, with every split in its
 * place. Which side is a free choice, since counts on the other follow by subtraction; the smaller
 * is cheaper.
 */
public final class SideBits {
  /** The words, in the layout and stride of the whole. */
  public final int[] words;

  /** For each class, the word after its last. */
  public final int[] endWord = new int[2];

  /** For each class, its number of rows. */
  public final int[] size = new int[2];

  /** At {@code class * stride + split}, the rows of the class that the split sends left. */
  public final int[] left;

  private final PackedBits whole;
  private final BitPacker packer;

  /** Room for any side of the whole. */
  public SideBits(PackedBits whole, BitPacker packer) {
    this.whole = whole;
    this.packer = packer;
    words = new int[whole.words.length];
    left = new int[2 * whole.stride];
  }

  /** Packs the left or the right side of a split. */
  public void pack(int top, boolean leftSide) {
    int stride = whole.stride;
    for (int label = 0, word = 0, first = 0; label < 2; label++) {
      int packed = 0;
      for (int end = whole.endWord[label]; word < end; word++) {
        int inUse = word == end - 1 ? -1 >>> -whole.size[label] : -1;
        int mask = whole.words[word * stride + top] ^ (leftSide ? 0 : inUse);
        if (mask != 0) {
          int to = (first + (packed >> 5)) * stride;
          packer.append(
              whole.words, word * stride, whole.splits, mask, words, to, stride, packed & 31);
          packed += Integer.bitCount(mask);
        }
      }
      size[label] = packed;
      endWord[label] = first + (packed + 31) / 32;
      packer.count(words, stride, whole.splits, first, endWord[label], left, label * stride);
      first = endWord[label];
    }
  }
}
