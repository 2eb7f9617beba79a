package dev.exactree.engine.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Strategy;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.SubproblemCache;
import dev.exactree.model.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of the AND/OR search on one subproblem. Threads share the root and the cache: each claims
 * one of the root's forks, and has everything below that fork to itself.
 */
final class Search {
  /** The search calls itself at each level, so a path must also fit on the stack. */
  static final int MOST_LEVELS = 400;

  final Problem<?> problem;
  final Strategy strategy;
  final Comparator<Range> order;
  final Bounds bounds;
  final SubproblemCache cache;
  final Stop stop;
  final double splitCost;
  final double tolerance;
  final long seed;
  final boolean limitsSplits;
  final boolean sharesDepths;

  /** Whether it is a part of a larger search, which may meet the sides of its top splits again. */
  private final boolean isNested;

  /** Whether scoring a leaf takes longer than a look in the cache. */
  final boolean hasDearLeaves;

  /** What an open node holds for each of its rows: an order and a cut for each ranked feature. */
  final long bytesPerRow;

  private final Setup setup;
  private final Root root;
  private final Consumer<Answer> listener;
  private volatile boolean crowded;
  private @Nullable Throwable failure;

  /**
   * What a run must achieve.
   *
   * @param start what is known at the start
   * @param cap values from here on do not matter
   * @param gap the share of the objective that may stay unproved
   */
  record Goal(Answer start, double cap, double gap) {}

  /** The listener hears the root's state after each step there, from one thread at a time. */
  Search(
      Problem<?> problem,
      Setup setup,
      Subproblem subproblem,
      Goal goal,
      Consumer<Answer> listener) {
    this.problem = problem;
    this.setup = setup;
    this.listener = listener;
    strategy = setup.strategy();
    order = strategy::compare;
    bounds = setup.bounds();
    cache = setup.cache();
    stop = setup.stop();
    seed = setup.seed();
    limitsSplits = subproblem.maxSplits() != Subproblem.ANY_SPLITS;
    sharesDepths = problem.root().hasAnyDepth();
    isNested =
        subproblem.rows().size() < problem.rows() || subproblem.depth() < problem.root().depth();
    hasDearLeaves = problem.loss().statistics() > 16;
    splitCost = problem.splitCost();
    tolerance = problem.tolerance();
    long bytes = 0;
    for (int feature = 0; feature < problem.features(); feature++) {
      bytes += problem.feature(feature).ranks() > 2 ? 20 : 0;
    }
    bytesPerRow = bytes;
    root = new Root(this, subproblem, goal);
  }

  /** Searches until the goal is met or the search is told to stop. */
  Answer run(Worker worker) {
    Frontier frontier = root.isClosed() || stop.getAsBoolean() ? null : root.open(worker, true);
    if (frontier != null) {
      List<Thread> helpers = new ArrayList<>();
      for (int i = 1; i < setup.threads(); i++) {
        Thread helper =
            new Thread(() -> work(frontier, new Worker(setup, idle -> {})), "exactree-" + i);
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
      }
      work(frontier, worker);
      helpers.forEach(this::join);
    }
    if (failure instanceof RuntimeException e) {
      throw e;
    } else if (failure instanceof Error e) {
      throw e;
    }
    return root.answer();
  }

  /** The value of another subproblem, by way of the cache; a bound on it if told to stop. */
  double valueOf(Subproblem subproblem, Worker worker) {
    Node node = new Node(this, subproblem, 2, 0);
    node.recall(false);
    node.finish(worker);
    root.retire(node);
    return node.bound;
  }

  private void work(Frontier frontier, Worker worker) {
    try {
      for (Fork fork = exchange(frontier, null); fork != null; fork = exchange(frontier, fork)) {
        worker.leaveRoot();
        fork.work(worker);
        worker.doChore();
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  /** Hands back a fork and claims the next, waiting if other threads hold all that is left. */
  private synchronized @Nullable Fork exchange(Frontier frontier, @Nullable Fork done) {
    try {
      return settleAndClaim(frontier, done);
    } catch (RuntimeException | Error e) {
      fail(e); // Before the lock is released: the frontier may have lost a range.
      return null;
    }
  }

  private @Nullable Fork settleAndClaim(Frontier frontier, @Nullable Fork done) {
    if (done != null && failure == null) {
      frontier.settle(done);
      crowded = root.bytes > (crowded ? setup.memory() / 2 : setup.memory());
    }
    while (failure == null) {
      boolean finished = root.isClosed() || stop.getAsBoolean();
      Fork fork = finished ? null : frontier.next();
      root.updateBound(frontier);
      listener.accept(root.answer());
      if (finished || fork != null || frontier.isEmpty()) {
        notifyAll();
        return fork;
      }
      try {
        wait();
      } catch (InterruptedException e) {
        cancel();
      }
    }
    return null;
  }

  private synchronized void fail(Throwable cause) {
    failure = failure == null ? cause : failure;
    stop.request(cause instanceof OutOfMemoryError ? Status.MEMORY_LIMIT : Status.CANCELLED);
    notifyAll();
  }

  private void join(Thread helper) {
    boolean interrupted = false;
    while (helper.isAlive()) {
      try {
        helper.join();
      } catch (InterruptedException e) {
        interrupted = true;
        stop.request(Status.CANCELLED);
      }
    }
    if (interrupted) {
      cancel();
    }
  }

  private void cancel() {
    stop.request(Status.CANCELLED);
    Thread.currentThread().interrupt();
  }

  /**
   * Under a depth limit alone it takes two splits, in either order, to reach the same rows twice.
   */
  boolean isWorthCaching(Subproblem subproblem, int level) {
    return (level >= 2 || isNested || limitsSplits || sharesDepths) && subproblem.depth() >= 2;
  }

  /** Whether unfinished subproblems fill the memory budget, so that any strategy must go deep. */
  boolean isCrowded() {
    return crowded;
  }

  boolean isDepthFirst() {
    return strategy.isDepthFirst() || crowded;
  }

  /** Stops the search if even a single path, which depth first needs, is over the budget. */
  void checkPath(long bytes, int level) {
    if (bytes > setup.memory() || level > MOST_LEVELS) {
      stop.request(Status.MEMORY_LIMIT);
    }
  }

  /** Scatters the bits of a number, by the finaliser of SplitMix64. */
  static long mix(long bits) {
    long mixed = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
