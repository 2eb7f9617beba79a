package dev.exactree.engine.internal;

import dev.exactree.engine.Coupling;
import java.util.ArrayList;
import java.util.List;

/** The subtrees for one subproblem that no other dominates. Of two that tie, the first stays. */
final class Front<V> {
  private final Coupling<V> coupling;
  private final boolean splitsMatter;
  private final List<Part<V>> parts = new ArrayList<>();

  /** Where splits have no price or limit, they only settle ties. */
  Front(Coupling<V> coupling, boolean splitsMatter) {
    this.coupling = coupling;
    this.splitsMatter = splitsMatter;
  }

  void add(Part<V> part) {
    for (int i = parts.size() - 1; i >= 0; i--) {
      if (dominates(parts.get(i), part)) {
        return;
      }
    }
    parts.removeIf(kept -> dominates(part, kept));
    parts.add(part);
  }

  List<Part<V>> parts() {
    return parts;
  }

  private boolean dominates(Part<V> first, Part<V> second) {
    if (first.splits() <= second.splits()) {
      return coupling.dominates(first.outcome(), second.outcome());
    }
    return !splitsMatter
        && coupling.dominates(first.outcome(), second.outcome())
        && !coupling.dominates(second.outcome(), first.outcome());
  }
}
