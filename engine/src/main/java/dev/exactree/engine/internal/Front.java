package dev.exactree.engine.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The subtrees for one subproblem that no other dominates. Of two that tie, the first stays. */
final class Front<V> {
  private final FrontSearch.Rules<V> rules;
  private final Map<Long, List<Part<V>>> buckets = new LinkedHashMap<>();
  private final List<Part<V>> common = new ArrayList<>();
  private int size;

  Front(FrontSearch.Rules<V> rules) {
    this.rules = rules;
    buckets.put(0L, common);
  }

  void add(Part<V> part) {
    if (!rules.dominance()) {
      common.add(part);
      size++;
    } else if (!isDominated(part, common)) {
      long key = rules.sieve().bucket(part.outcome());
      List<Part<V>> bucket =
          key == 0 ? common : buckets.computeIfAbsent(key, unused -> new ArrayList<>(1));
      if (key == 0 || !isDominated(part, bucket)) {
        size -= bucket.size();
        bucket.removeIf(kept -> dominates(part, kept));
        bucket.add(part);
        size += bucket.size();
      }
    }
  }

  int size() {
    return size;
  }

  List<Part<V>> parts() {
    List<Part<V>> parts = new ArrayList<>(size);
    buckets.values().forEach(parts::addAll);
    return parts;
  }

  private boolean isDominated(Part<V> part, List<Part<V>> others) {
    for (int i = others.size() - 1; i >= 0; i--) {
      if (dominates(others.get(i), part)) {
        return true;
      }
    }
    return false;
  }

  /** Where splits have no price or limit, they only settle ties. */
  private boolean dominates(Part<V> first, Part<V> second) {
    if (first.splits() <= second.splits()) {
      return covers(first, second);
    }
    return !rules.splitsMatter() && covers(first, second) && !covers(second, first);
  }

  private boolean covers(Part<V> first, Part<V> second) {
    return rules.sieve().replaces(first.outcome(), second.outcome())
        || rules.coupling().dominates(first.outcome(), second.outcome());
  }
}
