package dev.exactree.robust;

import dev.exactree.engine.Job;
import dev.exactree.engine.Strategy;
import dev.exactree.model.Status;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search of the whole tree. Threads take spans of the top split from one queue, in the
 * strategy's order.
 *
 * <p>The tree to start from wins every tie, and otherwise the earliest axis and cut. The subtrees
 * below that cut are then found again with nothing known, so the tree is the same on every run.
 */
final class RootSearch {
  private final Arena arena;
  private final Site site;
  private final Job job;
  private final Function<Known, Solver> solvers;
  private final BooleanSupplier stop;
  private final Consumer<Status> giveUp;
  private final DoubleUnaryOperator enough;
  private final Listener listener;
  private final PriorityQueue<Queued> queue;
  private final List<Span> atWork = new ArrayList<>();
  private Shape best;
  private double value;

  /** The span of the best tree's top cut alone; null for the tree to start from. */
  private @Nullable Span place;

  private @Nullable Throwable failure;

  /** Hears of each better tree or bound, from one thread at a time. */
  @FunctionalInterface
  interface Listener {
    void hear(Shape tree, double bound);
  }

  /** {@code enough} gives, for the best value, the bound at which the search may end. */
  RootSearch(
      Arena arena,
      Site site,
      Shape start,
      Job job,
      Function<Known, Solver> solvers,
      BooleanSupplier stop,
      Consumer<Status> giveUp,
      DoubleUnaryOperator enough,
      Listener listener) {
    this.arena = arena;
    this.site = site;
    this.job = job;
    this.solvers = solvers;
    this.stop = stop;
    this.giveUp = giveUp;
    this.enough = enough;
    this.listener = listener;
    best = start;
    value = arena.value(start, site.rows());
    queue = new PriorityQueue<>(job.strategy()::compare);
  }

  Shape best() {
    return best;
  }

  /** Searches a site of depth two or more until done or told to stop, and returns the bound. */
  double run(Known known) {
    Span.of(arena, site).forEach(span -> queue.add(new Queued(span)));
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < job.threads(); i++) {
      helpers.add(new Thread(() -> work(known), "exactree-" + i));
      helpers.get(i - 1).setDaemon(true);
      helpers.get(i - 1).start();
    }
    work(known);
    awaitIdle();
    if (failure instanceof RuntimeException e) {
      throw e;
    } else if (failure instanceof Error e) {
      throw e;
    }
    if (place != null && queue.isEmpty() && job.gap() == 0) {
      Wanted wanted = Wanted.best(arena, site, value + arena.tolerance);
      solvers.apply(new Known(job.memory() / 4)).search(wanted, wanted, place, place.first());
      best = wanted.best().map(Wanted.Subtree::shape).orElse(best);
    }
    return bound();
  }

  private void work(Known known) {
    try {
      Solver solver = solvers.apply(known);
      for (Span span = claim(); span != null; span = claim()) {
        search(solver, span);
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  private void search(Solver solver, Span span) {
    List<Span> left = List.of(span);
    try {
      int pivot =
          span.first() + Objects.checkIndex(job.strategy().pivot(new Queued(span)), span.size());
      Wanted wanted = Wanted.best(arena, site, bar(span.index(), pivot));
      List<Span> flanks =
          solver.search(
              Wanted.best(arena, site, bar(span.index(), span.first())), wanted, span, pivot);
      left = stop.getAsBoolean() ? left : flanks;
      wanted.best().ifPresent(found -> offer(found, span, pivot));
    } catch (RuntimeException | Error e) {
      fail(e);
    } finally {
      settle(span, left);
    }
  }

  /** The value that a tree must be below to matter, if it starts at this place or later. */
  private synchronized double bar(int index, int cut) {
    return precedesBest(index, cut)
        ? value + arena.tolerance
        : Math.min(value - arena.tolerance, enough.applyAsDouble(value));
  }

  private boolean precedesBest(int index, int cut) {
    return place != null
        && job.gap() == 0
        && (index < place.index() || (index == place.index() && cut < place.first()));
  }

  private synchronized void offer(Wanted.Subtree found, Span span, int pivot) {
    if (found.value() < value - arena.tolerance
        || (precedesBest(span.index(), pivot) && found.value() < value + arena.tolerance)) {
      BitSet every = new BitSet();
      every.set(0, arena.axes.size());
      best = found.shape();
      value = Math.min(value, found.value());
      place = new Span(span.index(), span.cuts(), pivot, pivot, 0, new BitSet[] {every, every}, 0);
    }
  }

  private synchronized @Nullable Span claim() {
    while (queue.isEmpty() && !atWork.isEmpty() && !stop.getAsBoolean()) {
      pause();
    }
    if (queue.isEmpty() || stop.getAsBoolean()) {
      return null;
    }
    atWork.add(queue.element().span);
    return queue.remove().span;
  }

  private synchronized void settle(Span done, List<Span> left) {
    atWork.removeIf(span -> span.index() == done.index() && span.first() == done.first());
    left.forEach(span -> queue.add(new Queued(span)));
    notifyAll();
    if (failure == null) {
      listener.hear(best, bound());
    }
  }

  private synchronized void awaitIdle() {
    boolean interrupted = false;
    while (!atWork.isEmpty()) {
      // Asked first, so that an interrupt has become a stop for the other threads before it is
      // cleared.
      interrupted |= stop.getAsBoolean() && Thread.interrupted();
      pause();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  private void pause() {
    try {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void fail(Throwable cause) {
    failure = failure == null ? cause : failure;
    giveUp.accept(cause instanceof OutOfMemoryError ? Status.MEMORY_LIMIT : Status.CANCELLED);
    notifyAll();
  }

  private synchronized double bound() {
    double least =
        Stream.concat(atWork.stream(), queue.stream().map(queued -> queued.span))
            .mapToDouble(Span::bound)
            .min()
            .orElse(value);
    return Math.min(least, Math.min(value, enough.applyAsDouble(value)));
  }

  /** A span as a strategy sees it. */
  private final class Queued implements Strategy.Range {
    final Span span;

    Queued(Span span) {
      this.span = span;
    }

    @Override
    public boolean isExpanded() {
      return false;
    }

    @Override
    public double bound() {
      return span.bound() * arena.unit;
    }

    @Override
    public int size() {
      return span.size();
    }

    @Override
    public int start() {
      return span.first() + 1;
    }

    @Override
    public int featureRank() {
      return span.index();
    }

    @Override
    public int greedySplit() {
      return (span.size() - 1) / 2;
    }

    @Override
    public int rows() {
      return arena.labels.length;
    }

    @Override
    public int discrepancies() {
      return span.discrepancies();
    }

    @Override
    public double priority() {
      return job.strategy().heuristic(this);
    }

    @Override
    public long random() {
      return new SplittableRandom(
              job.seed() + ((long) span.index() << 32) + span.first() + span.last())
          .nextLong();
    }
  }
}
