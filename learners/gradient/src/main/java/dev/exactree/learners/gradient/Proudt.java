package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Forest;
import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Score;
import dev.exactree.learners.internal.Selection;
import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import dev.exactree.model.SoftTree;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * ProuDT: a complete soft tree whose nodes read the columns in turn. Only its thresholds and its
 * leaves' scores are learned.
 */
final class Proudt {
  enum Order {
    MUTUAL_INFORMATION,
    FOREST,
    COLUMNS
  }

  static final Option<Order> ORDER =
      Option.choice("order", List.of(Order.values()), "what ranks the columns");
  static final Option<Double> FOCUS =
      Option.number(
          "gamma",
          2,
          0,
          10,
          "the focal loss's power; 0 is cross-entropy, whose shares are better calibrated");
  static final Recipe LEARNER =
      new Recipe(
          "proudt",
          8,
          Set.of(Recipe.Trait.CLASSES),
          Proudt::fit,
          List.of(
              ORDER,
              FOCUS,
              Adam.RATE,
              EarlyStopping.VALIDATION,
              EarlyStopping.PATIENCE,
              EarlyStopping.STEPS));

  private static final int DEEPEST = 14;
  private static final int BINS = 16;

  private Proudt() {}

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    Design design = new Design(job);
    int depth = GradientLearners.completeDepth(job, keys.name(), DEEPEST);
    int classes = design.answers.classes();
    if (depth == 0 || design.features() == 0 || classes == 1) {
      return job.result(job.leaf(design.allRows()));
    }
    int size = Pass.parameters(depth, classes);
    GradientLearners.requireMemory(
        job,
        24.0 * size + 6.0 * Block.ROWS * (1 << depth) * 2 * Math.min(Shifts.MOST, job.threads()));
    int[][] parts =
        Selection.holdOut(design.answers, keys.get(EarlyStopping.VALIDATION), job.seed());
    Scaler scaler = Scaler.byCodes(design, parts[0]);
    List<Integer> order =
        order(job, design, scaler, parts[0], keys.get(ORDER)).stream()
            .limit((1 << depth) - 1)
            .toList();
    // A gate is 1 / (1 + exp(x) exp(-b)), so no step needs an exponential for each row.
    double[][] powers =
        order.stream()
            .map(input -> Arrays.stream(scaler.columns()[input]).map(Math::exp).toArray())
            .toArray(double[][]::new);
    BiFunction<int[], Boolean, Shifts> shifts =
        (rows, learns) ->
            new Shifts(
                Block.of(powers, design.answers, rows, Block.ROWS),
                job.threads(),
                size + 1,
                () -> new Pass(depth, classes, keys.get(FOCUS), learns),
                job::isStopped);
    Shifts training = shifts.apply(parts[0], true);
    Shifts validation = shifts.apply(parts[1], false);
    Function<double[], Result<P>> result =
        parameters ->
            job.result(
                new SoftTree(
                    order.stream().map(scaler.inputs()::get).toList(),
                    Losses.rows(parameters, 0, 1, (1 << depth) - 1).get(0),
                    Losses.rows(parameters, (1 << depth) - 1, 1 << depth, classes)));
    double[] parameters =
        DoubleStream.generate(new Random(job.seed())::nextGaussian).limit(size).toArray();
    EarlyStopping stopping =
        new EarlyStopping(
            parameters,
            keys.get(EarlyStopping.PATIENCE),
            1e-4,
            best -> job.report(() -> result.apply(best)));
    Adam adam = Adam.decaying(size, 0);
    for (int step = 1; step <= keys.get(EarlyStopping.STEPS); step++) {
      adam.step(parameters, training.sum(parameters), keys.get(Adam.RATE));
      double loss = validation.sum(parameters)[size];
      if (job.isStopped() || !stopping.offer(step, parameters, loss)) {
        break;
      }
    }
    return result.apply(stopping.best());
  }

  private static List<Integer> order(
      Grower.Job<?> job, Design design, Scaler scaler, int[] rows, Order order) {
    Map<String, Double> use =
        order == Order.FOREST
            ? Forest.grow(job, design, 100, 1 / Math.sqrt(design.features()), /* balanced= */ false)
                .use()
            : Map.of();
    double[] costs =
        IntStream.range(0, scaler.inputs().size())
            .mapToDouble(
                input ->
                    order == Order.MUTUAL_INFORMATION
                        ? entropyWithin(design.answers, scaler.columns()[input], rows)
                        : -use.getOrDefault(scaler.inputs().get(input).column(), 0.0))
            .toArray();
    return IntStream.range(0, costs.length)
        .boxed()
        .sorted(Comparator.comparingDouble(input -> costs[input]))
        .toList();
  }

  /** The classes' entropy within bins of the scores; the lower, the more the input tells. */
  private static double entropyWithin(Answers answers, double[] scores, int[] rows) {
    double[][] sums = new double[BINS][answers.classes()];
    Arrays.stream(rows)
        .forEach(
            row -> answers.add(sums[(int) (BINS / (1 + Math.exp(-1.7 * scores[row])))], row, 0));
    return Arrays.stream(sums).mapToDouble(Score.ENTROPY::of).sum();
  }

  /**
   * The loss on a block whose inputs are exponentials. The sums are the gradient, if it learns, and
   * then the loss.
   */
  static final class Pass implements Shifts.Worker {
    private final Routing routing;
    private final double[][] outputs;
    private final double focus;
    private final boolean learns;

    Pass(int depth, int classes, double focus, boolean learns) {
      routing = new Routing(depth, Block.ROWS);
      outputs = new double[classes][Block.ROWS];
      this.focus = focus;
      this.learns = learns;
    }

    static int parameters(int depth, int classes) {
      return (1 << depth) - 1 + (classes << depth);
    }

    @Override
    public void add(double[] parameters, Block block, double[] sums) {
      int size = block.size();
      for (int node = 1; node < routing.leaves; node++) {
        double[] gates = routing.gates[node];
        double[] powers = block.inputs()[(node - 1) % block.inputs().length];
        double factor = Math.exp(-parameters[node - 1]);
        for (int i = 0; i < size; i++) {
          gates[i] = 1 / (1 + factor * powers[i]);
        }
      }
      routing.down(size);
      Arrays.stream(outputs).forEach(output -> Arrays.fill(output, 0));
      routing.blend(parameters, routing.leaves - 1, outputs, size);
      sums[parameters.length] += Losses.focal(outputs, block, focus);
      if (learns) {
        routing.unblend(parameters, routing.leaves - 1, outputs, sums, size);
        for (int node = 1; node < routing.leaves; node++) {
          double[] gates = routing.gates[node];
          for (int i = 0; i < size; i++) {
            gates[i] *= 1 - gates[i];
          }
          sums[node - 1] += Loops.dot(gates, routing.slopes[node], size);
        }
      }
    }
  }
}
