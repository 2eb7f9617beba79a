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
 * a good tree is known early. The spans of one feature stay together and in order.
 */
final class SpanQueue {
  /** A span holds two numbers for each feature. Beyond this many, no new feature is begun. */
  private static final int MOST_NUMBERS = 1 << 20;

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

  void add(Span span) {
    waiting.add(span);
  }

  /** The spans that are waiting or in the latest pass. */
  Stream<Span> unfinished() {
    return Stream.concat(waiting.stream(), chosen.stream());
  }

  /** The next feature's spans, or several features that have only a few cuts; empty at the end. */
  List<Span> nextPass() {
    chosen.clear();
    int cuts = 0;
    long bins = 1;
    while (chosen.size() < lanes) {
      Span span = peek();
      if (span == null) {
        break;
      }
      cuts += span.size();
      bins = Math.min(bins * (span.size() + 1), rows);
      if (!chosen.isEmpty() && !continues(span) && !joins(span, cuts, bins)) {
        break;
      }
      chosen.add(waiting.remove());
      if (span.isWholeFeature() && !isFew(span)) {
        break;
      }
    }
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

  private boolean continues(Span span) {
    Span previous = chosen.get(chosen.size() - 1);
    return span.cuts == chosen.get(0).cuts
        && span.cuts == previous.cuts
        && span.below >= previous.above;
  }

  private boolean joins(Span span, int cuts, long bins) {
    return isFew(span) && isFew(chosen.get(0)) && cuts <= lanes && bins <= Pass.MOST_BINS;
  }

  /**
   * Whether the span is a whole feature, of so few cuts that a pass of its own would be a waste.
   */
  private boolean isFew(Span span) {
    return span.isWholeFeature() && span.cuts.count() <= lanes / 2;
  }
}
