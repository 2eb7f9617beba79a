package dev.exactree.solvers.internal;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Rows;

/**
 * A {@link BitTable} squeezed down to one subproblem's rows, in the same layout. Each stratum, the
 * rows of one class and weight, starts a new word. Splits that leave a side empty are left out.
 */
public final class PackedBits {
  /** The words. */
  public final int[] words;

  /** The distance between a split's consecutive words. */
  public final int stride;

  /** The number of splits kept. */
  public int splits;

  /** The number of strata with rows. */
  public int strata;

  /** For each stratum, the word after its last. */
  public final int[] endWord;

  /** For each stratum, a row of the problem that stands for it. */
  final int[] sample;

  /** For each stratum, the weight of one row. */
  public final int[] weight;

  /** For each stratum, its number of rows. */
  public final int[] size;

  /** At {@code stratum * stride + split}, the rows of the stratum that the split sends left. */
  public final int[] left;

  /** For each split, all the rows that it sends left. */
  public final int[] leftRows;

  /** The number of rows. */
  public int rows;

  /** For each split, its index in the table. */
  final int[] source;

  private final BitTable table;
  private final ClassLoss loss;
  final Classes classes;
  private final BitPacker packer;
  private int wordCount;

  PackedBits(BitTable table, ClassLoss loss, Classes classes, BitPacker packer) {
    this.table = table;
    this.loss = loss;
    this.classes = classes;
    this.packer = packer;
    stride = table.stride;
    words = new int[table.words.length + stride * (loss.strata() + 1)];
    endWord = new int[loss.strata()];
    sample = new int[loss.strata()];
    weight = new int[loss.strata()];
    size = new int[loss.strata()];
    left = new int[loss.strata() * stride];
    leftRows = new int[stride];
    source = new int[stride];
  }

  /** Packs the table for these rows. */
  public void pack(Rows subproblem) {
    rows = subproblem.size();
    strata = 0;
    int word = 0;
    for (int stratum = 0; stratum < loss.strata(); stratum++) {
      int first = loss.stratumStart(stratum);
      int packed = packRows(subproblem.words(), first, loss.stratumStart(stratum + 1), word);
      if (packed > 0) {
        int end = word + (packed + 31) / 32;
        packer.count(words, stride, stride, word, end, left, strata * stride);
        sample[strata] = first;
        weight[strata] = (int) classes.weights[first];
        size[strata] = packed;
        endWord[strata++] = end;
        word = end;
      }
    }
    wordCount = word;
    dropOneSided();
  }

  /** Packs the members among rows {@code from..to-1} from a word on, and returns their number. */
  private int packRows(long[] members, int from, int to, int firstWord) {
    int packed = 0;
    for (int word = from >> 5; word <= (to - 1) >> 5; word++) {
      int mask = (int) (members[word >> 1] >>> (word << 5));
      mask &= word == from >> 5 ? -1 << from : -1;
      mask &= word == (to - 1) >> 5 ? -1 >>> -to : -1;
      if (mask != 0) {
        int at = (firstWord + (packed >> 5)) * stride;
        packer.append(table.words, word * stride, stride, mask, words, at, stride, packed & 31);
        packed += Integer.bitCount(mask);
      }
    }
    return packed;
  }

  private void dropOneSided() {
    splits = table.features.length;
    for (int split = splits - 1; split >= 0; split--) {
      int sentLeft = 0;
      for (int stratum = 0; stratum < strata; stratum++) {
        sentLeft += left[stratum * stride + split];
      }
      source[split] = split;
      leftRows[split] = sentLeft;
      if (sentLeft == 0 || sentLeft == rows) {
        drop(split);
      }
    }
  }

  /** Keeps one of the splits that divide these rows alike, whichever side they call left. */
  public void dropRepeats() {
    for (int split = splits - 1; split > 0; split--) {
      int size = leftRows[split];
      for (int earlier = 0; earlier < split; earlier++) {
        if ((leftRows[earlier] == size || leftRows[earlier] == rows - size)
            && areAlike(earlier, split)) {
          drop(split);
          break;
        }
      }
    }
  }

  private boolean areAlike(int first, int second) {
    int differing = 0;
    for (int word = 0; word < wordCount; word++) {
      differing += Integer.bitCount(words[word * stride + first] ^ words[word * stride + second]);
    }
    return differing == 0 || differing == rows;
  }

  /** Moves the last split into this one's place, and leaves an empty split behind. */
  private void drop(int split) {
    int last = --splits;
    source[split] = source[last];
    leftRows[split] = leftRows[last];
    for (int word = 0; word < wordCount; word++) {
      words[word * stride + split] = words[word * stride + last];
      words[word * stride + last] = 0;
    }
    for (int stratum = 0; stratum < strata; stratum++) {
      left[stratum * stride + split] = left[stratum * stride + last];
      left[stratum * stride + last] = 0;
    }
  }
}
