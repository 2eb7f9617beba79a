package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Target;
import dev.exactree.model.internal.Terms;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Which columns {@link Tables} reads, and as what. Every column named here must be in the file.
 * Immutable: each method returns a copy, and throws {@link BadInputException} if it gives a column
 * a second, different use.
 */
public final class ReadOptions {
  /** What is done with a column. */
  enum Use {
    INFERRED,
    NUMERIC,
    CATEGORICAL,
    IGNORED
  }

  private final Map<String, Use> named;
  private final Use others;

  private ReadOptions(Map<String, Use> named, Use others) {
    this.named = named;
    this.others = others;
  }

  /** Reads every column, inferring its kind from its values. */
  public static ReadOptions defaults() {
    return new ReadOptions(Map.of(), Use.INFERRED);
  }

  /**
   * Reads only the columns that the model tests, each as the kind that it was in training, so that
   * the level {@code 007} stays {@code 007}.
   */
  public static ReadOptions toPredict(Model<?> model) {
    Map<String, Use> named = new LinkedHashMap<>();
    for (Schema.Field field : model.tested().fields()) {
      named.put(field.name(), field.kind() == Schema.Kind.NUMERIC ? Use.NUMERIC : Use.CATEGORICAL);
    }
    return new ReadOptions(named, Use.IGNORED);
  }

  /** Reads the columns of {@link #toPredict}, and the model's target. */
  public static ReadOptions toEvaluate(Model<?> model) {
    Target<?> target = model.target();
    Use use = target instanceof Target.Classes ? Use.CATEGORICAL : Use.NUMERIC;
    ReadOptions options = toPredict(model).with(use, target.column());
    return target instanceof Target.Survival survival
        ? options.categorical(survival.event())
        : options;
  }

  /** Reads those of {@link #toEvaluate(Model)}, and a fair tree's column of groups. */
  public static ReadOptions toEvaluate(Result<?> result) {
    ReadOptions options = toEvaluate(result.model());
    String group = result.scope().terms().get(Terms.GROUP);
    return group == null || options.named.containsKey(group) ? options : options.categorical(group);
  }

  /** Reads these columns as categories, each spelling a level, even if they look like numbers. */
  public ReadOptions categorical(String... columns) {
    return with(Use.CATEGORICAL, columns);
  }

  /** Reads these columns as numbers; any text in them is an error. */
  public ReadOptions numeric(String... columns) {
    return with(Use.NUMERIC, columns);
  }

  /** Leaves these columns out of the table, whatever they hold. */
  public ReadOptions ignore(String... columns) {
    return with(Use.IGNORED, columns);
  }

  private ReadOptions with(Use use, String... columns) {
    Map<String, Use> changed = new LinkedHashMap<>(named);
    for (String column : columns) {
      Use before = changed.put(column, use);
      if (before != null && before != use) {
        throw new BadInputException(
            "Column '%s' cannot be both %s and %s. Give it one use."
                .formatted(column, Text.id(before), Text.id(use)));
      }
    }
    return new ReadOptions(changed, others);
  }

  Set<String> namedColumns() {
    return named.keySet();
  }

  Use use(String column) {
    return named.getOrDefault(column, others);
  }

  /** Whether a model says which columns to read. */
  boolean byModel() {
    return others == Use.IGNORED;
  }
}
