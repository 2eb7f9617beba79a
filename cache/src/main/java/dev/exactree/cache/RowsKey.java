package dev.exactree.cache;

import dev.exactree.engine.Subproblem;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.BitSetUtil;
import org.roaringbitmap.RoaringBitmap;

/**
 * A subproblem's rows and limits as a key. A kept key holds its rows compressed if they are few
 * among many, and else shares the subproblem's bitset. A key for a look-up compresses them only to
 * compare with such a key.
 *
 * <p>The hash is taken from the plain bitset, because RoaringBitmap's own can differ for equal
 * sets. A match is always confirmed by comparing the rows.
 */
final class RowsKey {
  /**
   * What a RoaringBitmap takes beside two bytes a row. It must halve the bitset to be worth making.
   */
  private static final int BITMAP_BYTES = 128;

  private final long hash;
  private final int depth;
  private final int maxSplits;
  private final long @Nullable [] words;
  private final @Nullable RoaringBitmap compressed;

  RowsKey(long hash, Subproblem subproblem, boolean kept) {
    this.hash = hash;
    depth = subproblem.depth();
    maxSplits = subproblem.maxSplits();
    long[] plain = subproblem.rows().words();
    boolean compresses = kept && 2L * subproblem.rows().size() + BITMAP_BYTES < 4L * plain.length;
    words = compresses ? null : plain;
    compressed = compresses ? BitSetUtil.bitmapOf(plain) : null;
  }

  static RowsKey forLookup(Subproblem subproblem) {
    return new RowsKey(hash(subproblem), subproblem, false);
  }

  static RowsKey forKeeping(Subproblem subproblem) {
    return new RowsKey(hash(subproblem), subproblem, true);
  }

  private static long hash(Subproblem subproblem) {
    long hash = 31L * subproblem.maxSplits() + subproblem.depth();
    for (long word : subproblem.rows().words()) {
      hash = (hash ^ (hash >>> 29) ^ word) * 0x9E3779B97F4A7C15L;
    }
    return hash;
  }

  int bytes() {
    return words != null ? 8 * words.length : rows().getSizeInBytes() + BITMAP_BYTES;
  }

  private RoaringBitmap rows() {
    return compressed != null ? compressed : BitSetUtil.bitmapOf(Objects.requireNonNull(words));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RowsKey key
        && hash == key.hash
        && depth == key.depth
        && maxSplits == key.maxSplits
        && ((words != null && key.words != null)
            ? Arrays.equals(words, key.words)
            : rows().equals(key.rows()));
  }

  @Override
  public int hashCode() {
    return Long.hashCode(hash);
  }
}
