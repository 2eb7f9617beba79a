package dev.exactree.learners.greedy;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rolling lookahead (Organ, Kayış and Khaniyev): finds the best shallow tree at each node, keeps
 * its top split, and repeats in both children. It then prunes as {@link Cart} does. Each {@code
 * with} method returns a copy, and throws {@link BadInputException} for a value that cannot be
 * used.
 */
public final class Lookahead implements Grower {
  private final @Nullable Criterion criterion;
  private final int levels;
  private final int minInternal;
  private final boolean halt;

  /** Looks two levels ahead, by the hybrid criterion for classes and squared error for numbers. */
  public Lookahead() {
    this(null, 2, 1, false);
  }

  private Lookahead(@Nullable Criterion criterion, int levels, int minInternal, boolean halt) {
    this.criterion = criterion;
    this.levels = levels;
    this.minInternal = minInternal;
    this.halt = halt;
  }

  /** Compares shallow trees by this criterion. Its key is {@code criterion}. */
  public Lookahead withCriterion(Criterion criterion) {
    return new Lookahead(criterion, levels, minInternal, halt);
  }

  /** The depth of the shallow trees: 1 is CART. Its key is {@code lookahead}. */
  public Lookahead withLookahead(int levels) {
    if (levels < 1 || levels > Limits.DEEPEST) {
      throw new BadInputException(
          "The lookahead cannot be %d. Use 1 to %d.".formatted(levels, Limits.DEEPEST));
    }
    return new Lookahead(criterion, levels, minInternal, halt);
  }

  /** At least this many rows in each node that is split. Its key is {@code min-internal}. */
  public Lookahead withMinInternal(int rows) {
    if (rows < 1) {
      throw new BadInputException(
          "The minimum size of an internal node cannot be %d. Use 1 or more.".formatted(rows));
    }
    return new Lookahead(criterion, levels, rows, halt);
  }

  /** Whether to stop where no shallow tree beats a leaf. Its key is {@code halt}. */
  public Lookahead withHalt(boolean halt) {
    return new Lookahead(criterion, levels, minInternal, halt);
  }

  @Override
  public String name() {
    return "lookahead";
  }

  @Override
  public Lookahead with(String key, String value) {
    Setting setting = new Setting(name(), key, value);
    return switch (key) {
      case "criterion" -> withCriterion(setting.criterion());
      case "lookahead" -> withLookahead(setting.integer());
      case "min-internal" -> withMinInternal(setting.integer());
      case "halt" -> withHalt(setting.truth());
      default -> throw setting.unknown("criterion, lookahead, min-internal or halt");
    };
  }

  @Override
  public List<Key> keys() {
    return List.of(
        Cart.CRITERION,
        new Key("lookahead", "2", "the depth of the tree solved at each node"),
        new Key("min-internal", "1", "fewest rows in a node that is split"),
        new Key("halt", "false", "make a leaf where no tree in view beats it"));
  }

  @Override
  public <P> Result<P> grow(Job<P> job) {
    Impurity impurity = Impurity.of(job, criterion, Criterion.HYBRID);
    return new Growth<>(job, impurity, levels, minInternal, halt).run();
  }
}
