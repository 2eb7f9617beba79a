package dev.exactree.robust;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Job;
import dev.exactree.engine.OwnSearch;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Subproblem;
import dev.exactree.model.Attacker;
import dev.exactree.model.Classification;
import dev.exactree.model.Status;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.AttackFinder;
import dev.exactree.model.internal.Terms;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Solves a robust problem from start to finish: good trees first, then the proof. */
final class RobustSearch implements OwnSearch {
  private static final int DEEPEST_TRIAL = 3;

  private final Input input;
  private final String target;
  private final Map<String, Attacker.Radius> radii;

  RobustSearch(Input input, String target, Map<String, Attacker.Radius> radii) {
    this.input = input;
    this.target = target;
    this.radii = radii;
  }

  @Override
  public Map<String, String> terms() {
    return Terms.of(radii);
  }

  @Override
  public Answer run(int maxSplits, Job job, BooleanSupplier stop, Consumer<Status> giveUp) {
    return new Run(maxSplits, job, stop, giveUp).solve();
  }

  private final class Run {
    private final Arena arena;
    private final Site root;
    private final Job job;
    private final BooleanSupplier stop;
    private final Consumer<Status> giveUp;
    private final Known known;
    private final Improver improver;
    private Shape shown;
    private Answer answer;

    Run(int maxSplits, Job job, BooleanSupplier stop, Consumer<Status> giveUp) {
      this.job = job;
      this.stop = stop;
      this.giveUp = giveUp;
      arena = new Arena(input, target, radii, job, stop);
      int depth = input.problem().limits().maxDepth();
      root =
          new Site(
              arena.all,
              arena.minLeaf > 0 ? arena.all : null,
              depth,
              maxSplits >= Subproblem.splitsOfFullTree(depth) ? Subproblem.ANY_SPLITS : maxSplits);
      known = new Known(job.uses(Job.CACHE) ? job.memory() / 4 : 0);
      improver = new Improver(solver(known), root, stop);
      shown = new Shape.Leaf(arena.heaviest(arena.all));
      answer = finish(shown, 0);
    }

    Answer solve() {
      job.listener().accept(answer);
      try {
        Shape start = job.uses(Job.WARM_START) ? warmStart() : shown;
        Shape best = search(root, start, (tree, bound) -> show(tree, bound));
        // The tree shown on the way may be another of the same value.
        answer =
            arena.value(best, arena.all) <= arena.value(shown, arena.all) + arena.tolerance
                ? finish(best, answer.bound())
                : answer;
      } catch (OutOfMemoryError e) {
        giveUp.accept(Status.MEMORY_LIMIT);
      }
      return answer;
    }

    /**
     * The best tree of each smaller depth wins its ties, so that the result is no deeper than need
     * be.
     */
    private Shape warmStart() {
      Shape best = shown;
      Shape grown = improver.greedy();
      show(grown, 0);
      Shape exact = best;
      for (int depth = 1;
          depth <= DEEPEST_TRIAL && depth < root.depth() && !stop.getAsBoolean();
          depth++) {
        grown = improver.polished(grown, Math.min(depth, 2));
        show(grown, 0);
        exact = search(root.upTo(depth), exact, (tree, bound) -> show(tree, 0));
        for (Shape tree : List.of(exact, improver.polished(exact, Math.min(depth, 2)))) {
          best = isBetter(tree, best) ? tree : best;
        }
        show(best, 0);
      }
      return isBetter(grown, best) ? grown : best;
    }

    private boolean isBetter(Shape tree, Shape other) {
      return arena.value(tree, arena.all) < arena.value(other, arena.all) - arena.tolerance;
    }

    private Shape search(Site site, Shape start, RootSearch.Listener listener) {
      if (stop.getAsBoolean()) {
        return start;
      }
      if (site.depth() <= 1) {
        Wanted wanted = Wanted.best(arena, site, arena.value(start, arena.all) - arena.tolerance);
        solver(known).gather(wanted);
        Shape best = wanted.best().map(Wanted.Subtree::shape).orElse(start);
        listener.hear(best, stop.getAsBoolean() ? 0 : arena.value(best, arena.all));
        return best;
      }
      RootSearch search =
          new RootSearch(
              arena, site, start, job, this::solver, stop, giveUp, this::enough, listener);
      double bound = search.run(known);
      listener.hear(search.best(), bound);
      return search.best();
    }

    private double enough(double value) {
      Problem<?> problem = input.problem();
      return job.gap() == 0
          ? value
          : problem.value(problem.objective(value * arena.unit) * (1 - job.gap())) / arena.unit
              + 2 * arena.tolerance;
    }

    private Solver solver(Known store) {
      return new Solver(arena, store, job.memory() / 8 / job.threads(), stop, giveUp);
    }

    private void show(Shape tree, double bound) {
      Answer before = answer;
      double proved = Math.max(before.bound(), bound * arena.unit);
      if (!tree.equals(shown) && isBetter(tree, shown)) {
        shown = tree;
        answer = finish(tree, proved);
      }
      answer = answer.value() <= before.value() ? bounded(answer, proved) : bounded(before, proved);
      if (answer.value() < before.value() || answer.bound() > before.bound()) {
        job.listener().accept(answer);
      }
    }

    /** The value is found afresh, by attacking the finished tree. */
    private Answer finish(Shape shape, double bound) {
      Tree<Classification> tree =
          Finisher.tree(arena, new Improver(solver(known), root, stop).pruned(shape), stop);
      AttackFinder finder = new AttackFinder(tree, input.table(), arena.movable);
      List<String> labels = arena.loss.target().labels();
      double loss =
          IntStream.range(0, arena.labels.length)
              .filter(row -> finder.isVulnerable(row, labels.get(arena.labels[row])))
              .mapToDouble(row -> input.weights()[row])
              .sum();
      return bounded(
          new Answer(0, loss + input.problem().splitCost() * tree.splits(), new Plan.Built(tree)),
          bound);
    }

    private Answer bounded(Answer tree, double bound) {
      return new Answer(
          bound >= tree.value() - 4 * input.problem().tolerance() ? tree.value() : bound,
          tree.value(),
          tree.plan());
    }
  }
}
