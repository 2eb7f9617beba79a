package dev.exactree.engine.internal;

import dev.exactree.engine.Subproblem;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fronts built lately. One that was built beside a cheaper rest of the tree holds all that is
 * needed beside a dearer one. It starts afresh when it outgrows its budget.
 */
final class KnownFronts<V> {
  private final Map<Key, Entry<V>> entries = new HashMap<>();
  private final long mostParts;
  private long parts;

  private record Key(BitSet rows, int depth, int maxSplits) {
    static Key of(Subproblem subproblem) {
      return new Key(
          BitSet.valueOf(subproblem.rows().words()), subproblem.depth(), subproblem.maxSplits());
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Entry<V>(double[] rest, List<Part<V>> front) {}

  KnownFronts(long mostParts) {
    this.mostParts = mostParts;
  }

  /** A front that serves beside a rest of these costs, if one is kept. */
  @Nullable List<Part<V>> get(Subproblem subproblem, double[] rest) {
    Entry<V> entry = entries.get(Key.of(subproblem));
    return entry != null && IntStream.range(0, rest.length).allMatch(i -> entry.rest[i] <= rest[i])
        ? entry.front
        : null;
  }

  void put(Subproblem subproblem, double[] rest, List<Part<V>> front) {
    long size =
        front.size() + 1 + subproblem.rows().words().length * (long) Long.BYTES / Part.BYTES;
    if (parts + size > mostParts) {
      entries.clear();
      parts = 0;
    }
    parts += size;
    entries.put(Key.of(subproblem), new Entry<>(rest, front));
  }
}
