package dev.exactree.model;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A learner other than the exact search, with its own settings. It is immutable. */
public interface Grower {
  /** The name on the command line, such as {@code cart}. */
  String name();

  /** The settings that {@link #with} takes. */
  List<Key> keys();

  /**
   * A copy with one setting changed, given as text.
   *
   * @throws BadInputException if the key is unknown or the value cannot be used
   */
  Grower with(String key, String value);

  /**
   * A model within the job's limits; the best so far, once the job is stopped.
   *
   * @throws BadInputException if the settings do not suit the job
   */
  <P> Result<P> grow(Job<P> job);

  /** The depth limit where none is given. */
  default int defaultDepth() {
    return Limits.defaults().maxDepth();
  }

  /** Whether it takes a price on the model's size. */
  default boolean takesPrice() {
    return true;
  }

  /** Whether its results have lower bounds. */
  default boolean proves() {
    return false;
  }

  /**
   * The columns that it reads from {@link Job#table} for a purpose of its own, and that are not
   * split on.
   */
  default List<String> columns() {
    return List.of();
  }

  /**
   * One setting.
   *
   * @param name its key
   * @param byDefault its value unless it is set; empty if that depends on the job
   * @param meaning what it does, in a few words
   */
  record Key(String name, String byDefault, String meaning) {}

  /**
   * The growers of one module. To be found by name, it is listed as a {@link
   * java.util.ServiceLoader} provider.
   */
  interface Family {
    /** Each with its default settings. */
    List<Grower> growers();
  }

  /**
   * One fit: the checked training rows, and services for the growing thread. The library implements
   * it, and may add methods.
   *
   * @param <P> what a leaf predicts
   */
  interface Job<P> {
    /** The training rows, with all their columns. */
    Table table();

    /** The columns to split on. */
    List<Column> features();

    /** Categories if errors are counted, numbers for squared error. No value is missing. */
    Column target();

    /** A positive weight for each row, in a new array. */
    double[] weights();

    /** The allowed trees. */
    Limits limits();

    /** The splits that category columns offer. */
    CategorySplits categorySplits();

    /** The cost of a split in units of loss, whether given as such or as a leaf penalty. */
    double splitCost();

    /** The seed for random choices. */
    long seed();

    /** The most threads to use. */
    int threads();

    /** The most bytes to use. */
    long memory();

    /** The time until the job is stopped. */
    Duration timeLeft();

    /**
     * Whether the time is up or the fit was cancelled; once true, it stays true. Any thread may
     * ask.
     */
    boolean isStopped();

    /** The finished leaf for these rows, of which there is at least one. */
    Tree.Leaf<P> leaf(int[] rows);

    /**
     * A leaf that predicts the target's level of this number, whatever its rows hold. It may have
     * none.
     */
    Tree.Leaf<P> leaf(int[] rows, int label);

    /** The result for a tree whose leaves hold all the training rows. It proves nothing. */
    Result<P> result(Tree<P> tree);

    /** The result for a blend, which is scored on the training rows. */
    Result<P> result(Blend blend);

    /**
     * Offers the result so far. Listeners hear of it if it is better than the last they heard of.
     */
    void report(Supplier<Result<P>> progress);

    /**
     * The exact search, with this job's loss and stop, on a table of the grower's making.
     *
     * @param progress hears of each better tree or bound, perhaps on another thread
     */
    Result<P> solve(
        Table table,
        String target,
        String weights,
        Limits limits,
        CategorySplits splits,
        Consumer<Supplier<Result<P>>> progress);
  }
}
