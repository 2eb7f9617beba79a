package dev.exactree.robust;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the best values of sets of rows, for all threads. It starts afresh when it
 * outgrows its budget.
 */
final class Known {
  private static final int ENTRY_BYTES = 150;

  private final Map<Key, Value> values = new ConcurrentHashMap<>();
  private final long budget;

  private record Key(BitSet rows, int depth) {
    /** A bitset's own hash is the same for many similar sets. */
    @Override
    public int hashCode() {
      long hash = depth;
      for (long word : rows.toLongArray()) {
        hash = (hash ^ (hash >>> 29) ^ word) * 0x9E3779B97F4A7C15L;
      }
      return Long.hashCode(hash);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && depth == key.depth && rows.equals(key.rows);
    }
  }

  /** A bound, and whether a tree meets it. */
  record Value(double bound, boolean met) {}

  Known(long budget) {
    this.budget = budget;
  }

  @Nullable Value get(long[] rows, int depth) {
    return values.get(new Key(BitSet.valueOf(rows), depth));
  }

  void put(long[] rows, int depth, Value value) {
    if (values.size() * (ENTRY_BYTES + 8L * rows.length) >= budget) {
      values.clear();
    }
    if (budget > 0) {
      values.put(new Key(BitSet.valueOf(rows), depth), value);
    }
  }
}
