package dev.exactree.learners.internal;

import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A grower that is declared by its name, its options, what it can honour, and a procedure. */
public final class Recipe implements Grower {
  private final String name;
  private final int defaultDepth;
  private final Set<Trait> traits;
  private final Procedure procedure;
  private final List<Option<?>> options;
  private final Map<String, String> given;
  private final Function<Recipe, List<String>> columns;

  /** What a learner can do. A job that asks for anything else is refused. */
  public enum Trait {
    CLASSES,
    NUMBERS,
    /** A price on splits, and a limit on them. */
    PRUNING,
    MIN_LEAF,
    /** Splits of one level against the rest. */
    ONE_VS_REST,
    PROOFS
  }

  /** Fits a job that has been checked against the traits. */
  public interface Procedure {
    <P> Result<P> grow(Job<P> job, Recipe keys);
  }

  public Recipe(
      String name,
      int defaultDepth,
      Set<Trait> traits,
      Procedure procedure,
      List<Option<?>> options) {
    this(name, defaultDepth, traits, procedure, options, Map.of(), keys -> List.of());
  }

  private Recipe(
      String name,
      int defaultDepth,
      Set<Trait> traits,
      Procedure procedure,
      List<Option<?>> options,
      Map<String, String> given,
      Function<Recipe, List<String>> columns) {
    this.name = name;
    this.defaultDepth = defaultDepth;
    this.traits = traits;
    this.procedure = procedure;
    this.options = options;
    this.given = given;
    this.columns = columns;
  }

  /** This recipe, with a way to tell its {@link #columns} from its keys. */
  public Recipe reading(Function<Recipe, List<String>> own) {
    return new Recipe(name, defaultDepth, traits, procedure, options, given, own);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Key> keys() {
    return options.stream()
        .map(option -> new Key(option.name(), option.byDefault(), option.meaning()))
        .toList();
  }

  @Override
  public int defaultDepth() {
    return defaultDepth;
  }

  @Override
  public boolean takesPrice() {
    return traits.contains(Trait.PRUNING);
  }

  @Override
  public boolean proves() {
    return traits.contains(Trait.PROOFS);
  }

  @Override
  public List<String> columns() {
    return columns.apply(this);
  }

  @Override
  public Recipe with(String key, String value) {
    String known = options.stream().map(Option::name).collect(Collectors.joining(", "));
    var unused =
        declared(key)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The %s learner has no key '%s'. Use %s.".formatted(name, key, known)))
            .read(value);
    Map<String, String> changed = new HashMap<>(given);
    changed.put(key, value);
    return new Recipe(name, defaultDepth, traits, procedure, options, changed, columns);
  }

  private Optional<Option<?>> declared(String key) {
    return options.stream().filter(option -> option.name().equals(key)).findFirst();
  }

  /** The value given, or else this learner's default, or else the option's own. */
  public <T> T get(Option<T> option) {
    return find(option)
        .orElseGet(
            () ->
                option.read(
                    declared(option.name())
                        .map(Option::byDefault)
                        .filter(text -> !text.isEmpty())
                        .orElse(option.byDefault())));
  }

  /** The value, if one was given. */
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable(given.get(option.name())).map(option::read);
  }

  /** Refuses these options where they would have no effect. */
  public void refuse(boolean idle, String why, Option<?>... candidates) {
    for (Option<?> option : candidates) {
      if (idle && given.containsKey(option.name())) {
        throw new BadInputException(
            "The key '%s' has no effect %s. Leave it out.".formatted(option.name(), why));
      }
    }
  }

  @Override
  public <P> Result<P> grow(Job<P> job) {
    boolean classes = job.target() instanceof CategoryColumn;
    require(classes, Trait.CLASSES, "predict classes. Use --objective sse");
    require(!classes, Trait.NUMBERS, "predict numbers. Use --objective accuracy");
    require(
        job.splitCost() > 0 || job.limits().maxSplits().isPresent(),
        Trait.PRUNING,
        "price or limit its splits. Leave that out");
    require(job.limits().minLeaf() > 1, Trait.MIN_LEAF, "keep a minimum leaf size. Leave it out");
    require(
        job.categorySplits() == CategorySplits.ONE_VS_REST,
        Trait.ONE_VS_REST,
        "keep to one level against the rest. Leave --category-splits out");
    return procedure.grow(job, this);
  }

  private void require(boolean asked, Trait trait, String fault) {
    if (asked && !traits.contains(trait)) {
      throw new BadInputException(
          "The " + name + " learner cannot " + fault + ", or use another learner.");
    }
  }
}
