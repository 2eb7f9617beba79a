package dev.exactree.cache;

import dev.exactree.engine.Subproblem;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.BitSetUtil;
import org.roaringbitmap.RoaringBitmap;

/**
 * A subproblem's rows and limits as a key. A kept key holds its rows compressed, while a key for a
 * look-up compresses them only if a hash matches.
 *
 * <p>The hash is taken from the plain bitset, because RoaringBitmap's own can differ for equal
 * sets. A match is always confirmed by comparing the rows.
 */
final class RowsKey {
  private final long hash;
  private final int depth;
  private final int maxSplits;
  private final long @Nullable [] words;
  private final @Nullable RoaringBitmap compressed;

  RowsKey(long hash, Subproblem subproblem, boolean kept) {
    this.hash = hash;
    depth = subproblem.depth();
    maxSplits = subproblem.maxSplits();
    words = kept ? null : subproblem.rows().words();
    compressed = kept ? BitSetUtil.bitmapOf(subproblem.rows().words()) : null;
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
    return rows().getSizeInBytes();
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
        && rows().equals(key.rows());
  }

  @Override
  public int hashCode() {
    return Long.hashCode(hash);
  }
}
