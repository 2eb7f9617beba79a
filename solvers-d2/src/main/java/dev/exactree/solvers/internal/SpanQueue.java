package dev.exactree.solvers.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The spans that wait for a pass. Every feature gets a first pass before any gets a second, so that
 * a good tree is known early.
 *
 * <p>Most spans are dropped after a few well-placed cuts, so a pass gives few lanes each to as many
 * spans as it can, of any features. That takes about half the scans that a pass for each feature
 * does.
 */
final class SpanQueue {
  /** A span holds two numbers for each feature. Beyond this many, no new feature is begun. */
  private static final int MOST_NUMBERS = 1 << 20;

  /** The lanes that a feature starts with. Later spans get one each, and all share what is left. */
  private static final int FIRST_LANES = 3;

  private final ArrayDeque<Span> waiting = new ArrayDeque<>();
  private final List<Span> chosen = new ArrayList<>();
  private final int lanes;
  private final int rows;
  private final int mostWaiting;
  private final Supplier<@Nullable Span> wholeFeatures;
  private final Predicate<Span> narrow;

  /**
   * An empty queue.
   *
   * @param wholeFeatures gives the first span of each feature in turn, and then null
   * @param narrow drops the cuts of a span that cannot win, and tells whether any are left
   */
  SpanQueue(
      int lanes,
      int rows,
      int features,
      Supplier<@Nullable Span> wholeFeatures,
      Predicate<Span> narrow) {
    this.lanes = lanes;
    this.rows = rows;
    mostWaiting = MOST_NUMBERS / (2 * features + 1);
    this.wholeFeatures = wholeFeatures;
    this.narrow = narrow;
  }

  /** A crowded queue goes depth first, which keeps it from growing further. */
  void add(Span span) {
    if (waiting.size() < mostWaiting) {
      waiting.addLast(span);
    } else {
      waiting.addFirst(span);
    }
  }

  /** The spans that are waiting or in the latest pass. */
  Stream<Span> unfinished() {
    return Stream.concat(waiting.stream(), chosen.stream());
  }

  /** The next spans, by feature and cut, each with its number of lanes; empty at the end. */
  List<Span> nextPass() {
    chosen.clear();
    int spare = lanes;
    while (spare > 0) {
      Span span = peek();
      if (span == null) {
        break;
      }
      int place = insert(span);
      if (rows > Pass.MOST_PATTERNS && 2 * mostPatterns() > Pass.MOST_PATTERNS) {
        chosen.remove(place);
        break;
      }
      waiting.remove();
      span.lanes = Math.min(span.isWholeFeature() ? FIRST_LANES : 1, Math.min(span.size(), spare));
      spare -= span.lanes;
    }
    shareOut(spare);
    return chosen;
  }

  private @Nullable Span peek() {
    while (true) {
      if (waiting.isEmpty()
          || (!waiting.element().isWholeFeature() && waiting.size() < mostWaiting)) {
        Span whole = wholeFeatures.get();
        if (whole != null) {
          waiting.addFirst(whole);
        }
      }
      Span span = waiting.peek();
      if (span == null || narrow.test(span)) {
        return span;
      }
      waiting.remove();
    }
  }

  private int insert(Span span) {
    int place = chosen.size();
    while (place > 0 && span.comesBefore(chosen.get(place - 1))) {
      place--;
    }
    chosen.add(place, span);
    return place;
  }

  /** The most ways to pick a bin of each chosen feature, however the lanes are shared. */
  private double mostPatterns() {
    double ifAllCuts = 1;
    int features = 0;
    for (int i = 0, cuts = 0; i < chosen.size(); i++) {
      cuts += chosen.get(i).size();
      if (i + 1 == chosen.size() || chosen.get(i + 1).cuts != chosen.get(i).cuts) {
        ifAllCuts *= Math.min(cuts, lanes) + 1;
        features++;
        cuts = 0;
      }
    }
    return Math.min(ifAllCuts, Math.pow(1 + (double) lanes / features, features));
  }

  private void shareOut(int lanesLeft) {
    for (int spare = lanesLeft, before = 0; spare != before; ) {
      before = spare;
      for (int i = 0; i < chosen.size() && spare > 0; i++) {
        Span span = chosen.get(i);
        if (span.lanes < span.size()) {
          span.lanes++;
          spare--;
        }
      }
    }
  }
}
