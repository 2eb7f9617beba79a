package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Selection;
import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * NODE (Popov, Morozov and Babenko): layers of soft oblivious trees, trained together on small
 * batches.
 */
final class NeuralEnsemble {
  static final Option<Integer> TREES =
      Option.integer("trees", 128, 1, 100_000, "the trees in each layer");
  static final Option<Integer> LAYERS = Option.integer("layers", 1, 1, 64, "the layers");
  static final Option<Integer> EXTRA =
      Option.integer("extra-outputs", 0, 0, 100, "each tree's outputs that only later layers read");
  static final Option<Choice> CHOICE =
      Option.choice("choice", List.of(Choice.values()), "the choice function");
  static final Option<Double> TEMPERATURE =
      Option.number("temperature", 1, 0.01, 100, "Gumbel's temperature");
  static final Option<Double> COOLING =
      Option.number(
          "cooling",
          1,
          0.01,
          1,
          "what it is multiplied by in every thousand steps, down to a tenth");
  static final Option<Integer> BATCH =
      Option.integer("batch", 256, 1, 65_536, "the rows in each step");
  static final Recipe LEARNER =
      new Recipe(
          "node",
          4,
          Set.of(Recipe.Trait.CLASSES, Recipe.Trait.NUMBERS),
          NeuralEnsemble::fit,
          List.of(
              TREES,
              LAYERS,
              EXTRA,
              CHOICE,
              TEMPERATURE,
              COOLING,
              BATCH,
              Adam.RATE,
              EarlyStopping.VALIDATION,
              EarlyStopping.PATIENCE.or("1000"),
              EarlyStopping.STEPS));

  private static final int DEEPEST = 10;
  private static final int FIRST_ROWS = 1024;
  private static final int CHECKPOINT = 100;
  private static final int AVERAGED = 5;

  private NeuralEnsemble() {}

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    keys.refuse(keys.get(CHOICE) != Choice.GUMBEL, "without choice=gumbel", TEMPERATURE, COOLING);
    keys.refuse(keys.get(LAYERS) == 1, "with one layer", EXTRA);
    Design design = new Design(job);
    int depth = GradientLearners.completeDepth(job, keys.name(), DEEPEST);
    int[][] parts =
        Selection.holdOut(design.answers, keys.get(EarlyStopping.VALIDATION), job.seed());
    Scaler scaler = Scaler.byTargets(design, parts[0]);
    if (depth == 0 || scaler.inputs().isEmpty() || design.answers.isPure(design.allRows())) {
      return job.result(job.leaf(design.allRows()));
    }
    int classes = design.answers.classes();
    double offset = classes > 0 ? 0 : design.answers.mean(design.answers.targets());
    double scale = classes > 0 ? 1 : design.answers.deviation(design.answers.targets());
    Answers answers =
        new Answers(
            classes,
            Arrays.stream(design.answers.targets())
                .map(target -> (target - offset) / scale)
                .toArray(),
            design.answers.weights());
    int outputs = Math.max(1, classes) + keys.get(EXTRA);
    int rows = Math.max(FIRST_ROWS, keys.get(BATCH));
    double trees = (double) keys.get(TREES) * keys.get(LAYERS);
    GradientLearners.requireMemory(
        job,
        trees
                * (16
                        * ((outputs << depth)
                            + depth
                                * (scaler.inputs().size()
                                    + (trees - keys.get(TREES)) * outputs / 2))
                    + rows * (2.0 * depth + 5 * outputs))
            + 24.0 * rows * (1 << depth));
    Network network =
        new Network(
            keys.get(CHOICE),
            keys.get(LAYERS),
            keys.get(TREES),
            depth,
            scaler.inputs().size(),
            classes,
            outputs,
            rows,
            job.threads());
    Function<double[], Result<P>> result =
        parameters -> job.result(network.finish(parameters, scaler.inputs(), offset, scale));
    return result.apply(
        train(
            job,
            keys,
            network,
            (own, size) -> Block.of(scaler.columns(), answers, own, size),
            parts,
            best -> job.report(() -> result.apply(best))));
  }

  /**
   * Returns the mean of the last few checkpoints, at the checkpoint where that did best on the
   * held-out rows.
   */
  private static double[] train(
      Grower.Job<?> job,
      Recipe keys,
      Network network,
      BiFunction<int[], Integer, List<Block>> blocks,
      int[][] parts,
      Consumer<double[]> progress) {
    Random random = new Random(job.seed());
    IntFunction<Block> sample =
        size ->
            blocks
                .apply(
                    random.ints(size, 0, parts[0].length).map(place -> parts[0][place]).toArray(),
                    size)
                .get(0);
    double[] parameters = network.initialise(sample.apply(FIRST_ROWS), random);
    List<Block> held = blocks.apply(parts[1], FIRST_ROWS / 4);
    EarlyStopping stopping =
        new EarlyStopping(parameters, keys.get(EarlyStopping.PATIENCE), 0, progress);
    Adam adam = Adam.quasiHyperbolic(network.size);
    Deque<double[]> checkpoints = new ArrayDeque<>();
    double[] gradient = new double[network.size];
    int steps = keys.get(EarlyStopping.STEPS);
    for (int step = 1; step <= steps && !job.isStopped(); step++) {
      Arrays.fill(gradient, 0);
      double temperature =
          keys.get(TEMPERATURE) * Math.max(0.1, Math.pow(keys.get(COOLING), step / 1000.0));
      var unused =
          network.loss(
              parameters,
              sample.apply(Math.min(parts[0].length, keys.get(BATCH))),
              new ObliviousTree.Noise(random.nextLong(), temperature),
              gradient);
      adam.step(parameters, gradient, keys.get(Adam.RATE));
      if (step % CHECKPOINT == 0 || step == steps) {
        checkpoints.add(parameters.clone());
        if (checkpoints.size() > AVERAGED) {
          checkpoints.remove();
        }
        double[] mean = new double[network.size];
        checkpoints.forEach(
            checkpoint -> Loops.addScaled(mean, 1.0 / checkpoints.size(), checkpoint, mean.length));
        if (!stopping.offer(
            step,
            mean,
            held.stream()
                .mapToDouble(block -> network.loss(mean, block, ObliviousTree.Noise.NONE, null))
                .sum())) {
          break;
        }
      }
    }
    return stopping.best();
  }
}
