package dev.exactree.learners.mio;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Grower;
import dev.exactree.model.internal.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** A mixed-integer program that is minimised, in the native solver's memory. */
final class Program implements AutoCloseable {
  enum Backend {
    SCIP,
    CP_SAT
  }

  static final double INFINITE = Double.POSITIVE_INFINITY;

  /** What the solvers take for each coefficient, with their working copies. */
  private static final int BYTES_PER_COEFFICIENT = 600;

  private static final int POLL_MILLIS = 20;
  private static final ScheduledExecutorService WATCHER =
      Executors.newSingleThreadScheduledExecutor(Crew::daemon);

  private final Grower.Job<?> job;
  private final Backend backend;
  private final MPSolver solver;
  private boolean closed;
  private final List<MPVariable> hinted = new ArrayList<>();
  private final List<Double> hints = new ArrayList<>();

  /**
   * How a solve ended.
   *
   * @param found whether the variables hold a solution
   * @param bound no solution is below this; infinite if there is none
   */
  record Outcome(boolean found, double bound) {
    static final Outcome NOTHING = new Outcome(false, 0);
  }

  /** A constraint that is being written. */
  static final class Row {
    private final MPConstraint constraint;

    private Row(MPConstraint constraint) {
      this.constraint = constraint;
    }

    /** Each variable may be added once. */
    Row plus(double factor, MPVariable... variables) {
      for (MPVariable variable : variables) {
        constraint.setCoefficient(variable, factor);
      }
      return this;
    }
  }

  /** {@code coefficients} is about how many it will have. */
  Program(Grower.Job<?> job, Backend backend, double coefficients) {
    if (coefficients * BYTES_PER_COEFFICIENT > job.memory()) {
      throw new BadInputException(
          "The program would take about %d MB, which is over the memory budget of %d MB. Use a smaller depth, fewer rows or fewer splits, or raise --memory."
              .formatted((long) (coefficients * BYTES_PER_COEFFICIENT) >> 20, job.memory() >> 20));
    }
    this.job = job;
    this.backend = backend;
    try {
      Loader.loadNativeLibraries();
      solver =
          Objects.requireNonNull(MPSolver.createSolver(backend == Backend.SCIP ? "SCIP" : "SAT"));
    } catch (LinkageError | RuntimeException e) {
      throw new BadInputException(
          "This learner needs OR-Tools' native library, which did not load on %s %s (%s). Build Exactree on this platform, with a temporary folder that may hold programs; or use another learner."
              .formatted(
                  System.getProperty("os.name"), System.getProperty("os.arch"), e.getMessage()),
          e);
    }
  }

  MPVariable variable(double least, double most, boolean whole) {
    return solver.makeVar(least, most, whole, "");
  }

  MPVariable[] binaries(int count) {
    return solver.makeBoolVarArray(count);
  }

  /** From 0 to 1, and whole at any vertex. Only CP-SAT needs to be told so. */
  MPVariable flow() {
    return variable(0, 1, backend == Backend.CP_SAT);
  }

  Row between(double least, double most) {
    return new Row(solver.makeConstraint(least, most));
  }

  Row atMost(double most) {
    return between(-INFINITE, most);
  }

  Row exactly(double value) {
    return between(value, value);
  }

  void cost(double cost, MPVariable... variables) {
    Arrays.stream(variables).forEach(variable -> solver.objective().setCoefficient(variable, cost));
  }

  void fixedCost(double cost) {
    solver.objective().setOffset(cost);
  }

  /** Suggests, for the next solve, that of these variables only one is 1; or none, for -1. */
  void hint(MPVariable[] variables, int chosen) {
    for (int i = 0; i < variables.length; i++) {
      hinted.add(variables[i]);
      hints.add(i == chosen ? 1.0 : 0.0);
    }
  }

  /** The place of the variable that is 1, or else -1. */
  static int chosen(MPVariable[] variables) {
    return IntStream.range(0, variables.length)
        .filter(i -> variables[i].solutionValue() > 0.5)
        .findFirst()
        .orElse(-1);
  }

  /**
   * Solves with no gap allowed, until the job is stopped. A program that a stop left half written
   * is not solved. One that is solved {@code often} gets no cutting planes or restarts, which cost
   * more than they save.
   */
  Outcome solve(boolean often) {
    if (job.isStopped()) {
      return Outcome.NOTHING;
    }
    solver.setHint(
        hinted.toArray(MPVariable[]::new), hints.stream().mapToDouble(value -> value).toArray());
    hinted.clear();
    hints.clear();
    int seed = Math.floorMod(job.seed(), 1 << 30);
    solver.setSolverSpecificParametersAsString(
        backend == Backend.SCIP
            ? "misc/catchctrlc = FALSE\nrandomization/randomseedshift = "
                + seed
                + (often
                    ? "\nseparating/maxrounds = 0\nseparating/maxroundsroot = 0\npresolving/maxrounds = 0\npresolving/maxrestarts = 0\nbranching/pscost/priority = 100000"
                    : "")
            : "catch_sigint_signal:false num_workers:1 linearization_level:0 absolute_gap_limit:0 mip_wanted_precision:1e-10 random_seed:"
                + seed
                + (often ? " cp_model_presolve:false" : ""));
    // An interrupt does not reach into a long linear program, and the time limit does.
    solver.setTimeLimit(job.timeLeft().toMillis() + POLL_MILLIS);
    MPSolverParameters parameters = new MPSolverParameters();
    parameters.setIntegerParam(
        MPSolverParameters.IntegerParam.INCREMENTALITY,
        MPSolverParameters.IncrementalityValues.INCREMENTALITY_OFF.swigValue());
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    ScheduledFuture<?> watch =
        WATCHER.scheduleWithFixedDelay(
            this::interruptIfStopped, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
    MPSolver.ResultStatus status;
    try {
      status = solver.solve(parameters);
    } finally {
      watch.cancel(/* mayInterruptIfRunning= */ false);
    }
    var unused = job.isStopped(); // Records why.
    return switch (status) {
      case OPTIMAL, FEASIBLE -> new Outcome(true, solver.objective().bestBound());
      case INFEASIBLE -> new Outcome(false, job.isStopped() ? 0 : INFINITE);
      default -> Outcome.NOTHING;
    };
  }

  private synchronized void interruptIfStopped() {
    if (!closed && job.isStopped()) {
      solver.interruptSolve();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    solver.delete();
  }
}
