package dev.exactree.learners.greedy;

import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * CART (Breiman, Friedman, Olshen and Stone): makes the best single split at each node, then prunes
 * to the subtree with the least objective. Each {@code with} method returns a copy.
 */
public final class Cart implements Grower {
  static final Key CRITERION =
      new Key("criterion", "", "gini, entropy, misclassification or hybrid; sse for numbers");

  private final @Nullable Criterion criterion;

  /** Splits by Gini impurity for classes, and by squared error for numbers. */
  public Cart() {
    this(null);
  }

  private Cart(@Nullable Criterion criterion) {
    this.criterion = criterion;
  }

  /** Splits by this criterion. Its key is {@code criterion}. */
  public Cart withCriterion(Criterion criterion) {
    return new Cart(criterion);
  }

  @Override
  public String name() {
    return "cart";
  }

  @Override
  public Cart with(String key, String value) {
    Setting setting = new Setting(name(), key, value);
    if (!key.equals("criterion")) {
      throw setting.unknown("criterion");
    }
    return withCriterion(setting.criterion());
  }

  @Override
  public List<Key> keys() {
    return List.of(CRITERION);
  }

  @Override
  public <P> Result<P> grow(Job<P> job) {
    Impurity impurity = Impurity.of(job, criterion, Criterion.GINI);
    return new Growth<>(job, impurity, 1, 1, /* halt= */ false).run();
  }
}
