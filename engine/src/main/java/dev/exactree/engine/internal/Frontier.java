package dev.exactree.engine.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** A node's unfinished cuts, in the strategy's order. */
final class Frontier {
  private final Node node;
  private final Search search;
  private final PriorityQueue<Range> queue;

  /** Forks that a depth-first search must finish before it turns to the queue. */
  private final ArrayDeque<Fork> begun = new ArrayDeque<>(2);

  private final List<Fork> atWork = new ArrayList<>(2);

  Frontier(Node node, List<Range> ranges) {
    this.node = node;
    search = node.search;
    queue = new PriorityQueue<>(ranges.size() + 1, search.order);
    addAll(ranges);
  }

  /** The fork to work on, to be handed back to {@link #settle}; null if none is free. */
  @Nullable Fork next() {
    if (search.isCrowded() && begun.isEmpty()) {
      resumeOneFork();
    }
    while (!begun.isEmpty() || !queue.isEmpty()) {
      boolean queued = begun.isEmpty();
      Range range = queued ? queue.remove() : begun.remove();
      if (!range.refresh()) {
        finish(range);
      } else if (queued && !search.isCrowded() && hasFallenBack(range)) {
        queue.add(range);
      } else {
        Fork fork = range instanceof Fork expanded ? expanded : expand(range);
        atWork.add(fork);
        return fork;
      }
    }
    return null;
  }

  /** Takes in what the work on a fork has shown. */
  void settle(Fork fork) {
    atWork.remove(fork);
    Range withdrawn = fork.withdrawnRange();
    if (withdrawn != null) {
      addAll(List.of(withdrawn));
      return;
    }
    if (!fork.refresh()) {
      finish(fork);
      return;
    }
    recount(fork);
    if (search.isDepthFirst()) {
      begun.add(fork);
    } else {
      addAll(fork.takeFlanks());
      queue.add(fork);
    }
  }

  boolean isEmpty() {
    return queue.isEmpty() && begun.isEmpty() && atWork.isEmpty();
  }

  double leastBound() {
    double least = Double.POSITIVE_INFINITY;
    for (Range range : queue) {
      least = range.bound < least ? range.bound : least;
    }
    for (Fork fork : begun) {
      least = Math.min(least, fork.boundWithFlanks());
    }
    for (Fork fork : atWork) {
      least = Math.min(least, fork.boundWithFlanks());
    }
    return least;
  }

  double priority() {
    Range first = begun.isEmpty() ? queue.peek() : begun.peek();
    return first == null ? Double.POSITIVE_INFINITY : first.priority;
  }

  private boolean hasFallenBack(Range range) {
    return !queue.isEmpty() && search.order.compare(queue.element(), range) < 0;
  }

  private Fork expand(Range range) {
    int pivot = search.strategy.pivot(range);
    Fork fork = new Fork(range, range.first + Objects.checkIndex(pivot, range.size()));
    fork.refresh();
    return fork;
  }

  /** Finishing a fork frees its memory, where expanding a range would take more. */
  private void resumeOneFork() {
    Fork first = null;
    for (Range range : queue) {
      if (range instanceof Fork fork && (first == null || search.order.compare(fork, first) < 0)) {
        first = fork;
      }
    }
    if (first != null) {
      queue.remove(first);
      begun.add(first);
    }
  }

  private void finish(Range range) {
    if (range instanceof Fork fork) {
      node.discard(fork.bound);
      List<Range> flanks = fork.takeFlanks();
      fork.finish();
      recount(fork);
      addAll(flanks);
    }
  }

  private void addAll(List<Range> ranges) {
    for (Range range : ranges) {
      if (range.refresh()) {
        queue.add(range);
      }
    }
  }

  private void recount(Fork fork) {
    node.bytes += fork.bytes() - fork.countedBytes;
    fork.countedBytes = fork.bytes();
  }
}
