package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Pruning;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * GET and RADDT (Mao, Cao and others): trains all the splits of a hard oblique tree at once,
 * through a relaxation that is made sharper in stages. Whatever the relaxed loss does, trees are
 * compared by their hard loss with refitted leaves.
 */
final class WholeTree<P> {
  enum Leaves {
    CONSTANT,
    LINEAR
  }

  enum Start {
    CART,
    /** The exact search's tree for the top three levels, and CART's below. */
    OPTIMAL,
    RANDOM
  }

  enum Margin {
    NONE,
    MIDPOINT,
    SVM
  }

  static final Option<Leaves> LEAVES =
      Option.choice("leaves", List.of(Leaves.values()), "the leaves, for numbers");
  static final Option<Start> START =
      Option.choice("start", List.of(Start.values()), "the first start");
  static final Option<Integer> STARTS =
      Option.integer("starts", 3, 1, 1000, "the starts; all but the first are random");
  static final Option<Integer> EPOCHS =
      Option.integer("epochs", 1000, 1, 1_000_000, "the steps in each stage");
  static final Option<Double> SHARPNESS =
      Option.number("alpha", 1, 1e-3, 1e6, "one sharpness, in place of the stages").or("");
  static final Option<Integer> POLISH =
      Option.integer(
          "polish",
          4,
          0,
          12,
          "the top levels whose subtrees are trained again; by default none with linear leaves");
  static final Option<Margin> MARGIN =
      Option.choice("margin", List.of(Margin.values()), "how splits are centred before each stage");
  static final Option<Double> L1 =
      Option.number(
          "l1",
          0,
          0,
          1e3,
          "the penalty on the splits' weights, beside the mean loss; for relu-argmin with linear leaves, 0.0001 over the rows");

  private static final Set<Recipe.Trait> TRAITS =
      Set.of(Recipe.Trait.CLASSES, Recipe.Trait.NUMBERS, Recipe.Trait.PRUNING);
  static final Recipe GET =
      new Recipe("get", 4, TRAITS, WholeTree::fit, options(EPOCHS, POLISH, MARGIN));
  static final Recipe RELU_ARGMIN =
      new Recipe(
          "relu-argmin",
          4,
          TRAITS,
          WholeTree::fit,
          options(EPOCHS.or("500"), POLISH.or("0"), MARGIN.or("svm")));

  private static final int DEEPEST = 12;
  private static final int EXACT_LEVELS = 3;
  private static final int WARM_UP = 10;
  private static final double WEIGHT_DECAY = 0.01;

  private final Grower.Job<P> job;
  private final Recipe keys;
  private final Relaxation relaxation;
  private final HardTrees trees;
  private final Shape whole;
  private final Function<int[], Tree.Leaf<P>> leaves;
  private final Random random;

  @SuppressWarnings("ArrayRecordComponent")
  private record Candidate(double[] parameters, double loss) {
    Candidate or(Candidate rival) {
      return rival.loss < loss * (1 - 1e-12) ? rival : this;
    }
  }

  private static List<Option<?>> options(Option<?>... own) {
    return Stream.concat(
            Stream.of(
                LEAVES,
                START,
                STARTS,
                SHARPNESS,
                Adam.RATE,
                L1,
                Ridge.PENALTY.or("0.01"),
                Ridge.CLIP.or("true")),
            Arrays.stream(own))
        .toList();
  }

  private WholeTree(Grower.Job<P> job, Recipe keys) {
    this.job = job;
    this.keys = keys;
    relaxation = keys.name().equals(GET.name()) ? Relaxation.SIGMOID : Relaxation.ARGMIN;
    Design design = new Design(job);
    boolean linear = keys.get(LEAVES) == Leaves.LINEAR;
    keys.refuse(design.answers.classes() > 0, "for classes", LEAVES);
    keys.refuse(!linear, "without leaves=linear", Ridge.PENALTY, Ridge.CLIP);
    Ridge ridge = linear ? new Ridge(design, keys.get(Ridge.PENALTY)) : null;
    trees = new HardTrees(design, ridge);
    whole =
        new Shape(
            GradientLearners.completeDepth(job, keys.name(), DEEPEST),
            design.features() + 1,
            design.answers.classes(),
            linear);
    GradientLearners.requireMemory(
        job,
        16.0 * whole.size()
            + 8.0 * Block.ROWS * whole.leaves() * Math.min(Shifts.MOST, job.threads()));
    leaves = ridge == null ? job::leaf : rows -> ridge.leaf(job, rows, keys.get(Ridge.CLIP));
    random = new Random(job.seed());
  }

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    return new WholeTree<>(job, keys).fit();
  }

  private Result<P> fit() {
    int[] rows = trees.design.allRows();
    double[] first = randomStart(whole);
    if (keys.get(START) != Start.RANDOM) {
      trees.grow(whole, first, 1, rows, keys.get(START) == Start.OPTIMAL ? exactTop() : null);
    }
    Candidate best = train(whole, rows, first, found -> job.report(() -> result(found.parameters)));
    int levels =
        Math.min(whole.depth(), keys.find(POLISH).orElse(whole.linear() ? 0 : keys.get(POLISH)));
    for (int node = 1; node < 1 << levels && !job.isStopped(); node++) {
      Candidate polished = best.or(polish(best, node));
      job.report(() -> result(polished.parameters));
      best = polished;
    }
    return result(best.parameters);
  }

  private Result<P> result(double[] parameters) {
    return job.result(
        Pruning.by(job)
            .of(
                trees.nodes(
                    whole,
                    parameters,
                    1,
                    trees.route(whole, parameters, trees.design.allRows()),
                    leaves)));
  }

  private Tree<P> exactTop() {
    Design design = trees.design;
    List<Column> columns =
        new ArrayList<>(
            List.of(
                NumericColumn.of("y", design.answers.targets()),
                NumericColumn.of("w", design.answers.weights())));
    IntStream.range(0, design.features())
        .forEach(
            feature ->
                columns.add(NumericColumn.of(String.valueOf(feature), design.values[feature])));
    return job.solve(
            Table.of(columns),
            "y",
            "w",
            Limits.defaults().withMaxDepth(Math.min(EXACT_LEVELS, whole.depth())),
            CategorySplits.ONE_VS_REST,
            unheard -> {})
        .model()
        .tree();
  }

  private double[] randomStart(Shape shape) {
    return random.doubles(shape.size(), -1, 1).toArray();
  }

  /** The best tree from any stage of any start, the given start itself included. */
  private Candidate train(Shape shape, int[] rows, double[] first, Consumer<Candidate> progress) {
    Candidate best = new Candidate(first, trees.refit(shape, first, rows));
    progress.accept(best);
    if (shape.depth() == 0 || trees.design.features() == 0 || trees.answers.isPure(rows)) {
      return best;
    }
    List<Block> blocks = Block.of(trees.inputs, trees.answers, rows, Block.ROWS);
    for (int start = 0; start < keys.get(STARTS) && !job.isStopped(); start++) {
      double[] parameters = start == 0 ? first : randomStart(shape);
      var unused = trees.refit(shape, parameters, rows);
      for (double sharpness : stages(shape)) {
        if (job.isStopped()) {
          break;
        }
        parameters = parameters.clone();
        if (keys.get(MARGIN) != Margin.NONE) {
          trees.widen(shape, parameters, rows, keys.get(MARGIN) == Margin.SVM);
        }
        parameters = descend(shape, blocks, parameters, sharpness);
        best = best.or(new Candidate(parameters, trees.refit(shape, parameters, rows)));
        progress.accept(best);
      }
    }
    return best;
  }

  private double[] stages(Shape shape) {
    if (keys.find(SHARPNESS).isPresent()) {
      return new double[] {keys.get(SHARPNESS)};
    }
    double top =
        shape.depth() <= 3 ? 100 : shape.depth() <= 7 ? 130 : shape.depth() <= 10 ? 170 : 200;
    return relaxation == Relaxation.SIGMOID
        ? new double[] {5 + 20 * random.nextDouble(), 80 + 40 * random.nextDouble()}
        : IntStream.range(0, 5).mapToDouble(stage -> 2 * Math.pow(top / 2, stage / 4.0)).toArray();
  }

  /**
   * One stage: a short warm-up, and then a rate that falls as a cosine. Returns the step with the
   * least hard loss.
   */
  private double[] descend(Shape shape, List<Block> blocks, double[] parameters, double sharpness) {
    Shifts shifts =
        new Shifts(
            blocks,
            job.threads(),
            SoftLoss.size(shape),
            () -> new SoftLoss(shape, relaxation, sharpness),
            job::isStopped);
    Adam adam = Adam.decaying(parameters.length, WEIGHT_DECAY);
    // The paper's default is against the summed loss. Against the mean, it would leave few splits
    // alive.
    double penalty =
        keys.find(L1)
            .orElse(
                shape.linear() && relaxation == Relaxation.ARGMIN ? 1e-4 / trees.design.rows() : 0);
    double rate = keys.get(Adam.RATE);
    int epochs = keys.get(EPOCHS);
    double[] best = parameters.clone();
    double least = Double.POSITIVE_INFINITY;
    for (int epoch = 0; epoch <= epochs; epoch++) {
      double[] sums = shifts.sum(parameters);
      if (job.isStopped()) {
        break;
      }
      double hard = SoftLoss.hard(shape, sums);
      // Not the start itself, or a soft stage could never lead away from it.
      if (hard < least && epoch > epochs / 10) {
        least = hard;
        System.arraycopy(parameters, 0, best, 0, best.length);
      }
      for (int i = 0; penalty > 0 && i < shape.at(shape.leaves()); i++) {
        sums[i] += (i + 1) % shape.inputs() == 0 ? 0 : penalty * Math.signum(parameters[i]);
      }
      adam.step(
          parameters,
          sums,
          rate * Math.min((epoch + 1.0) / WARM_UP, (1 + Math.cos(Math.PI * epoch / epochs)) / 2));
    }
    return best;
  }

  /** The tree with the subtree at a node trained again on the rows that reach it. */
  private Candidate polish(Candidate tree, int top) {
    int[] all = trees.design.allRows();
    int[] rows = trees.route(whole, tree.parameters, all)[top];
    if (rows.length < 2) {
      return tree;
    }
    Shape part = whole.withDepth(whole.depth() - (31 - Integer.numberOfLeadingZeros(top)));
    IntUnaryOperator place = node -> whole.at((top - 1) * Integer.highestOneBit(node) + node);
    double[] start = new double[part.size()];
    IntStream.range(1, part.leaves())
        .forEach(
            node ->
                System.arraycopy(
                    tree.parameters, place.applyAsInt(node), start, part.at(node), part.inputs()));
    double[] trained = train(part, rows, start, unheard -> {}).parameters;
    double[] parameters = tree.parameters.clone();
    IntStream.range(1, part.leaves())
        .forEach(
            node ->
                System.arraycopy(
                    trained, part.at(node), parameters, place.applyAsInt(node), part.inputs()));
    return new Candidate(parameters, trees.refit(whole, parameters, all));
  }
}
