package dev.exactree.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.exactree.engine.Answer;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.SubproblemCache;
import org.jspecify.annotations.Nullable;

/** Keeps answers under their rows and limits, and evicts the least useful to stay in a budget. */
public final class BoundedCache implements SubproblemCache {
  /** The key, the answer, the top of its plan, and Caffeine's own node and table slot. */
  private static final int ENTRY_BYTES = 320;

  private final long budget;

  /** Made on first use: most searches are too shallow to need it, and loading it takes time. */
  private volatile @Nullable Cache<RowsKey, Answer> answers;

  /** A cache whose entries take at most about this many bytes. */
  public BoundedCache(long budget) {
    this.budget = budget;
  }

  @Override
  public @Nullable Answer get(Subproblem subproblem) {
    Cache<RowsKey, Answer> store = answers;
    return store == null ? null : store.getIfPresent(RowsKey.forLookup(subproblem));
  }

  @Override
  public void put(Subproblem subproblem, Answer answer) {
    store().put(RowsKey.forKeeping(subproblem), answer);
  }

  /** The estimated bytes of the entries now kept. */
  long bytes() {
    store().cleanUp();
    return store().policy().eviction().orElseThrow().weightedSize().orElseThrow();
  }

  private Cache<RowsKey, Answer> store() {
    Cache<RowsKey, Answer> store = answers;
    return store == null ? createStore() : store;
  }

  private synchronized Cache<RowsKey, Answer> createStore() {
    Cache<RowsKey, Answer> store = answers;
    if (store == null) {
      store =
          Caffeine.newBuilder()
              .executor(Runnable::run) // Evicts on the searching thread, so the budget binds.
              .maximumWeight(budget)
              .weigher((RowsKey key, Answer answer) -> weight(key, answer))
              .build();
      answers = store;
    }
    return store;
  }

  private static int weight(RowsKey key, Answer answer) {
    return ENTRY_BYTES + key.bytes() + 8 * answer.plan().splits();
  }
}
