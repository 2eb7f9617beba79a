package dev.exactree.engine.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Bound;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Subproblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Several bounds as one, which takes the strongest word of each. */
public final class Bounds {
  private final Bound[] bounds;

  /** Joins these bounds. */
  public Bounds(List<Bound> bounds) {
    this.bounds = bounds.toArray(new Bound[0]);
  }

  double atLeast(Subproblem subproblem, double leafLoss) {
    double strongest = 0;
    for (Bound bound : bounds) {
      strongest = Math.max(strongest, bound.atLeast(subproblem, leafLoss));
    }
    return strongest;
  }

  Answer examine(Subproblem subproblem, Answer known, double cap) {
    Answer strongest = known;
    for (Bound bound : bounds) {
      if (strongest.bound() < Math.min(cap, strongest.value())) {
        strongest = bound.examine(subproblem, strongest, cap);
      }
    }
    return strongest;
  }

  boolean hasGuess() {
    return Arrays.stream(bounds).anyMatch(Bound::isGuess);
  }

  int mostSplits(Subproblem subproblem, double bar) {
    int strongest = Subproblem.ANY_SPLITS;
    for (Bound bound : bounds) {
      strongest = Math.min(strongest, bound.mostSplits(subproblem, bar));
    }
    return strongest;
  }

  int fewestRows() {
    int strongest = 1;
    for (Bound bound : bounds) {
      strongest = Math.max(strongest, bound.fewestRows());
    }
    return strongest;
  }

  double cap(double room, double sibling, double siblingInRange) {
    double strongest = Double.POSITIVE_INFINITY;
    for (Bound bound : bounds) {
      strongest = Math.min(strongest, bound.cap(room, sibling, siblingInRange));
    }
    return strongest;
  }

  Bound.Growth[] growths(Subproblem parent, Cuts cuts) {
    List<Bound.Growth> growths = new ArrayList<>();
    for (Bound bound : bounds) {
      Bound.Growth growth = bound.growth(parent, cuts);
      if (growth != null) {
        growths.add(growth);
      }
    }
    return growths.toArray(new Bound.Growth[0]);
  }

  List<Bound.Siblings> siblings(Subproblem parent) {
    List<Bound.Siblings> stores = new ArrayList<>();
    for (Bound bound : bounds) {
      Bound.Siblings store = bound.siblings(parent);
      if (store != null) {
        stores.add(store);
      }
    }
    return stores;
  }
}
