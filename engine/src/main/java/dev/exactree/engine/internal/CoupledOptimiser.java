package dev.exactree.engine.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Coupling;
import dev.exactree.engine.Job;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Relaxation;
import dev.exactree.engine.Subproblem;
import dev.exactree.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem with a {@link Coupling} from start to finish: its relaxations, at small depths
 * first to learn cheaply which ones matter, and then the fronts if a gap is left. It can go on
 * under stricter constraints, with all that it has learned.
 */
public final class CoupledOptimiser<V> {

  private static final String FAST_MERGE = "fast-merge";

  /** The names of the parts of the fronts' search that can be switched off. */
  public static final List<String> SWITCHES = List.of(Job.DOMINANCE, FAST_MERGE);

  private static final int DEEPEST_TRIAL = 3;

  private final Problem<?> problem;
  private final Subproblem root;
  private final Setups setups;
  private final Job job;
  private final Stop stop;
  private final List<Part<V>> trees = new CopyOnWriteArrayList<>();
  private volatile List<Coupling.Solved> solved = List.of();
  private volatile Coupling<V> coupling;
  private @Nullable Guides guides;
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
   */
  public CoupledOptimiser(
      Problem<?> problem,
      Coupling<V> coupling,
      Subproblem root,
      Setups setups,
      Job job,
      Stop stop) {
    this.problem = problem;
    this.coupling = coupling;
    this.root = root;
    this.setups = setups;
    this.job = job;
    this.stop = stop;
  }

  /**
   * Returns the best tree and bound at the end. The value is infinite if no tree was found to meet
   * the constraints, and the bound too if there is none.
   *
   * @param known a tree within the limits, the same on every run; of infinite value if there is
   *     none
   */
  public Answer solve(Answer known) {
    best = known;
    shown = known;
    trees.forEach(this::consider);
    boolean fresh = trees.isEmpty();
    double[] weights = root.rows().sums();
    for (int label : fresh ? coupling.labels(weights) : new int[0]) {
      take(Part.leaf(coupling, weights, label));
    }
    try {
      for (int depth = 2;
          fresh && job.uses(Job.WARM_START) && depth <= DEEPEST_TRIAL && depth < root.depth();
          depth++) {
        solveRelaxations(new Subproblem(root.rows(), depth, root.maxSplits()), false);
      }
      raise(coupling.bound(knowledge(root, solved, bar())));
      solveRelaxations(root, true);
      for (int round = 0; !stop.isRequested() && bound < bar(); round++) {
        searchFronts(coupling.trial(bound, round));
      }
    } catch (OutOfMemoryError e) {
      stop.request(Status.MEMORY_LIMIT);
    }
    Answer tree = bound >= best.value() - coupling.tolerance() ? best : shown;
    bound = bound >= tree.value() - coupling.tolerance() ? tree.value() : bound;
    return new Answer(bound, tree.value(), tree.plan());
  }

  /** Goes on to the constraints that just rule out this tree, and returns whether there are any. */
  public boolean tighten(Plan plan) {
    Optional<Coupling<V>> stricter =
        coupling.stricter(Part.of(coupling, plan, root.rows()).outcome());
    coupling = stricter.orElse(coupling);
    return stricter.isPresent();
  }

  /** The terms of the strictest constraints that this tree meets. */
  public Map<String, String> terms(Plan plan) {
    return coupling.terms(Part.of(coupling, plan, root.rows()).outcome());
  }

  /** What the coupling has to say of a tree. Any thread may ask. */
  public Map<String, Double> findings(Plan plan) {
    List<Coupling.Solved> proved = solved;
    return coupling.findings(
        Part.of(coupling, plan, root.rows()).outcome(),
        new Coupling.Knowledge<>(0, 0, 0, samples(), proved));
  }

  private void solveRelaxations(Subproblem shape, boolean isRoot) {
    List<Coupling.Solved> done = new ArrayList<>(isRoot ? solved : List.of());
    while (!stop.getAsBoolean() && (bound < bar() || (isRoot && done.isEmpty()))) {
      Optional<Relaxation> next = coupling.next(knowledge(shape, done, bar()));
      if (next.isEmpty()) {
        return;
      }
      Problem<?> relaxed = Guides.relax(problem, next.get(), problem.minLeaf());
      Subproblem whole = new Subproblem(relaxed.root().rows(), shape.depth(), shape.maxSplits());
      Answer answer =
          new Optimiser(
                  relaxed,
                  setups.of(relaxed, guides == null ? 1 : guides.relaxations.size() + 1),
                  whole,
                  new Onlooker(relaxed, next.get()))
              .solve(0, job.uses(Job.WARM_START), Plan.LEAF);
      done.add(new Coupling.Solved(next.get(), answer.bound(), answer.bound() >= answer.value()));
      Labeller.trees(coupling, next.get(), answer.plan(), root.rows()).forEach(this::take);
      if (isRoot) {
        solved = List.copyOf(done);
        raise(coupling.bound(knowledge(root, solved, bar())));
      }
    }
  }

  /** Looks for the best tree below the trial value, and raises the bound to whichever is less. */
  private void searchFronts(double trial) {
    Supplier<Coupling.Knowledge<V>> known =
        () -> knowledge(root, solved, Math.min(bar(), trial - coupling.tolerance()));
    List<Relaxation> relaxations = coupling.guides(known.get());
    if (!relaxations.isEmpty()) {
      guides = new Guides(problem, relaxations, setups, guides);
      FrontSearch.Rules<V> rules =
          new FrontSearch.Rules<>(
              coupling,
              coupling.sieve(relaxations, known.get()),
              problem.splitCost() > 0 || root.maxSplits() != Subproblem.ANY_SPLITS,
              job.uses(Job.DOMINANCE),
              job.uses(FAST_MERGE),
              job.uses(Job.DEPTH_TWO));
      FrontSearch<V> search =
          new FrontSearch<>(problem, rules, guides, stop, job.memory() / (relaxations.size() + 1));
      search.run(
          root,
          tree -> {
            if (value(tree) < best.value() - coupling.tolerance()) {
              take(tree);
              search.narrow(
                  bound < bar() ? coupling.sieve(relaxations, known.get()) : costs -> false);
            }
          });
    }
    if (!stop.isRequested()) {
      raise(Math.min(trial, bar()));
    }
  }

  private Coupling.Knowledge<V> knowledge(
      Subproblem shape, List<Coupling.Solved> proved, double bar) {
    int mostSplits = Math.min(shape.mostSplits(), problem.rows() - 1);
    return new Coupling.Knowledge<>(
        bar, best.plan().splits(), mostSplits, samples(), List.copyOf(proved));
  }

  private List<Coupling.Sample<V>> samples() {
    return trees.stream()
        .map(tree -> new Coupling.Sample<>(tree.outcome(), tree.splits()))
        .toList();
  }

  private double bar() {
    double enough =
        problem.value(problem.objective(best.value()) * (1 - job.gap())) + coupling.tolerance();
    return Math.min(
        best.value() - coupling.tolerance(), job.gap() > 0 ? enough : Double.POSITIVE_INFINITY);
  }

  private double value(Part<V> tree) {
    return coupling.loss(tree.outcome()) + problem.splitCost() * tree.splits();
  }

  private void take(Part<V> tree) {
    trees.add(tree);
    consider(tree);
  }

  private void consider(Part<V> tree) {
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
      job.listener()
          .accept(new Answer(Math.min(bound, shown.value()), shown.value(), shown.plan()));
    }
  }

  /** Looks at the trees on the way to a relaxation's optimum. */
  private final class Onlooker implements Consumer<Answer> {
    private final Problem<?> relaxed;
    private final Relaxation relaxation;
    private Plan seen = Plan.LEAF;

    Onlooker(Problem<?> relaxed, Relaxation relaxation) {
      this.relaxed = relaxed;
      this.relaxation = relaxation;
    }

    @Override
    public void accept(Answer answer) {
      if (!answer.plan().equals(seen)) {
        seen = answer.plan();
        Plan plan = Plans.pruned(relaxed, seen, relaxed.root().rows()).plan();
        Labeller.trees(coupling, relaxation, plan, root.rows())
            .forEach(CoupledOptimiser.this::show);
      }
    }
  }
}
