package dev.exactree.engine.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Coupling;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Relaxation;
import dev.exactree.engine.Subproblem;
import dev.exactree.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Solves a problem with a {@link Coupling} from start to finish: its relaxations, at small depths
 * first to learn cheaply which ones matter, and then the fronts if a gap is left.
 */
public final class CoupledOptimiser<V> {
  private static final int DEEPEST_TRIAL = 3;

  private final Problem<?> problem;
  private final Coupling<V> coupling;
  private final Subproblem root;
  private final Setups setups;
  private final Stop stop;
  private final Consumer<Answer> listener;
  private final List<Coupling.Sample<V>> trees = new ArrayList<>();
  private final List<Coupling.Solved> solved = new ArrayList<>();
  private double gap;
  private double bound;

  /** The best of the trees that are the same on every run; only these steer the search. */
  private Answer best = new Answer(0, Double.POSITIVE_INFINITY, Plan.LEAF);

  /** The best of all trees met, with those on the way to a relaxation's optimum. */
  private Answer shown = best;

  /** Makes the plug-ins of a relaxation's search. */
  public interface Setups {
    /** The setup for one of this many searches that share the memory. */
    Setup of(Problem<?> relaxed, int sharers);
  }

  /**
   * Prepares a run.
   *
   * @param root all the rows, under the problem's limits or tighter ones
   * @param listener hears of each better tree or bound, from one searching thread at a time
   */
  public CoupledOptimiser(
      Problem<?> problem,
      Coupling<V> coupling,
      Subproblem root,
      Setups setups,
      Stop stop,
      Consumer<Answer> listener) {
    this.problem = problem;
    this.coupling = coupling;
    this.root = root;
    this.setups = setups;
    this.stop = stop;
    this.listener = listener;
  }

  /**
   * Returns the best tree and bound at the end. The value is infinite if no tree was found to meet
   * the constraints, and the bound too if there is none.
   *
   * @param share the share of the objective that may stay unproved
   * @param warmStart whether to try the relaxations at small depths, and to start each from a good
   *     tree
   * @param known a tree within the limits, the same on every run; of infinite value if there is
   *     none
   * @param memory the bytes that the fronts may take
   */
  public Answer solve(double share, boolean warmStart, Answer known, long memory) {
    gap = share;
    best = known;
    shown = known;
    Labeller.trees(coupling, Plan.LEAF, root.rows()).forEach(this::take);
    try {
      for (int depth = 2; warmStart && depth <= DEEPEST_TRIAL && depth < root.depth(); depth++) {
        solveRelaxations(new Subproblem(root.rows(), depth, root.maxSplits()), false, true);
        solved.clear();
      }
      solveRelaxations(root, true, warmStart);
      if (!stop.isRequested() && bound < bar()) {
        searchFronts(memory);
      }
    } catch (OutOfMemoryError e) {
      stop.request(Status.MEMORY_LIMIT);
    }
    double proved = stop.isRequested() ? bound : Math.max(bound, bar());
    Answer tree = proved >= best.value() - coupling.tolerance() ? best : shown;
    return new Answer(
        proved >= tree.value() - coupling.tolerance() ? tree.value() : proved,
        tree.value(),
        tree.plan());
  }

  private void solveRelaxations(Subproblem shape, boolean isRoot, boolean warmStart) {
    while (!stop.getAsBoolean() && bound < bar()) {
      Optional<Relaxation> next = coupling.next(knowledge(shape));
      if (next.isEmpty()) {
        return;
      }
      Problem<?> relaxed = Guides.relax(problem, next.get(), problem.minLeaf());
      Subproblem whole = new Subproblem(relaxed.root().rows(), shape.depth(), shape.maxSplits());
      Answer answer =
          new Optimiser(relaxed, setups.of(relaxed, 1), whole, new Onlooker(relaxed))
              .solve(0, warmStart, Plan.LEAF);
      solved.add(new Coupling.Solved(next.get(), answer.bound()));
      Labeller.trees(coupling, answer.plan(), root.rows()).forEach(this::take);
      if (isRoot) {
        raise(coupling.bound(knowledge(root)));
      }
    }
  }

  private void searchFronts(long memory) {
    List<Relaxation> guides = coupling.guides(knowledge(root));
    if (guides.isEmpty()) {
      return;
    }
    AtomicReference<Predicate<double[]>> chance =
        new AtomicReference<>(coupling.chance(guides, knowledge(root)));
    Predicate<double[]> latest = costs -> Objects.requireNonNull(chance.getPlain()).test(costs);
    new FrontSearch<>(
            problem,
            coupling,
            new Guides(problem, guides, setups, stop),
            latest,
            stop,
            memory / (guides.size() + 1))
        .run(
            root,
            tree -> {
              if (value(tree) < best.value() - coupling.tolerance()) {
                take(tree);
                chance.setPlain(coupling.chance(guides, knowledge(root)));
              }
            });
  }

  private Coupling.Knowledge<V> knowledge(Subproblem shape) {
    int mostSplits = Math.min(shape.mostSplits(), problem.rows() - 1);
    return new Coupling.Knowledge<>(
        bar(), best.plan().splits(), mostSplits, List.copyOf(trees), List.copyOf(solved));
  }

  private double bar() {
    double enough =
        problem.value(problem.objective(best.value()) * (1 - gap)) + coupling.tolerance();
    return Math.min(
        best.value() - coupling.tolerance(), gap > 0 ? enough : Double.POSITIVE_INFINITY);
  }

  private double value(Part<V> tree) {
    return coupling.loss(tree.outcome()) + problem.splitCost() * tree.splits();
  }

  private void take(Part<V> tree) {
    trees.add(new Coupling.Sample<>(tree.outcome(), tree.splits()));
    double value = value(tree);
    boolean smallerTie = value <= best.value() && tree.splits() < best.plan().splits();
    if (value < best.value() - coupling.tolerance() || smallerTie) {
      best = new Answer(0, value, tree.plan());
    }
    show(tree);
  }

  private synchronized void show(Part<V> tree) {
    if (value(tree) < shown.value() - coupling.tolerance()) {
      shown = new Answer(0, value(tree), tree.plan());
      report();
    }
  }

  private void raise(double proved) {
    if (proved > bound) {
      bound = proved;
      report();
    }
  }

  private void report() {
    if (shown.value() < Double.POSITIVE_INFINITY) {
      listener.accept(new Answer(Math.min(bound, shown.value()), shown.value(), shown.plan()));
    }
  }

  /** Looks at the trees on the way to a relaxation's optimum. */
  private final class Onlooker implements Consumer<Answer> {
    private final Problem<?> relaxed;
    private Plan seen = Plan.LEAF;

    Onlooker(Problem<?> relaxed) {
      this.relaxed = relaxed;
    }

    @Override
    public void accept(Answer answer) {
      if (!answer.plan().equals(seen)) {
        seen = answer.plan();
        Plan plan = Plans.pruned(relaxed, seen, relaxed.root().rows()).plan();
        Labeller.trees(coupling, plan, root.rows()).forEach(CoupledOptimiser.this::show);
      }
    }
  }
}
