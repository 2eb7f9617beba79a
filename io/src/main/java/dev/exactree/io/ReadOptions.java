package dev.exactree.io;

import dev.exactree.io.internal.Cells;
import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Target;
import dev.exactree.model.internal.Terms;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Which columns {@link Tables} reads and as what, and the answers to what a file cannot tell. Every
 * column named here must be in the file, though case, spaces, hyphens and underscores may differ.
 * Immutable: each method returns a copy, and throws {@link BadInputException} if it gives a column
 * a second, different use.
 */
public final class ReadOptions {
  /** What is done with a column. */
  enum Use {
    INFERRED,
    NUMERIC,
    DATES,
    CATEGORICAL,
    VERBATIM,
    IGNORED
  }

  /** The mark before a number's fraction. The other may part its thousands. */
  public enum Decimal {
    POINT,
    COMMA
  }

  /** The order in a date such as 03/04/2026. */
  public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST
  }

  /** What is done with levels that differ only in case, padding or a final full stop. */
  public enum Spellings {
    /** They are one level, spelled as is commonest. */
    MERGE,
    /** Each is a level of its own. */
    KEEP
  }

  // These are changed only on a fresh copy.
  Optional<Charset> encoding = Optional.empty();
  Optional<Character> delimiter = Optional.empty();
  Optional<Reading> decimals = Optional.empty();
  Optional<Reading> dates = Optional.empty();
  Optional<Spellings> spellings = Optional.empty();
  Optional<String> sheet = Optional.empty();
  Set<String> missing = Set.of();
  int headerLine;
  boolean keepsBlankRows;
  private Map<String, Use> named = Map.of();
  private Map<String, List<String>> trained = Map.of();
  private Use others = Use.INFERRED;

  private ReadOptions() {}

  /** Reads every column, inferring its kind from its values. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  /**
   * Reads only the columns that the model tests, each as the kind that it was in training, so that
   * the level {@code 007} stays {@code 007}. A row of delimiters alone is kept, so that every row
   * gets a prediction.
   */
  public static ReadOptions toPredict(Model<?> model) {
    ReadOptions options = new ReadOptions();
    options.others = Use.IGNORED;
    options.keepsBlankRows = true;
    return options.and(model);
  }

  /** Also reads the columns that this model tests, as it had them. */
  public ReadOptions and(Model<?> model) {
    ReadOptions options = this;
    for (Schema.Field field : model.tested().fields()) {
      options =
          switch (field.kind()) {
            case NUMERIC -> options.numeric(field.name());
            case DATE -> options.dates(field.name());
            case CATEGORY -> options.withLevels(field.name(), field.levels());
          };
    }
    return options;
  }

  /** Reads the columns of {@link #toPredict}, and the model's target. */
  public static ReadOptions toEvaluate(Model<?> model) {
    Target<?> target = model.target();
    ReadOptions options = toPredict(model).with(copy -> copy.keepsBlankRows = false);
    options =
        target instanceof Target.Classes classes
            ? options.withLevels(target.column(), classes.labels())
            : options.numeric(target.column());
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

  /**
   * Reads these columns as categories, so that {@code 007} and {@code 7} differ, even if they look
   * like numbers or dates.
   */
  public ReadOptions categorical(String... columns) {
    return with(Use.CATEGORICAL, columns);
  }

  /** Reads these columns as numbers; any text in them is an error. */
  public ReadOptions numeric(String... columns) {
    return with(Use.NUMERIC, columns);
  }

  /** Reads these columns as dates; anything else in them is an error. */
  public ReadOptions dates(String... columns) {
    return with(Use.DATES, columns);
  }

  /** Leaves these columns out of the table, whatever they hold. */
  public ReadOptions ignore(String... columns) {
    return with(Use.IGNORED, columns);
  }

  /**
   * Also reads these columns just as they are written, such as IDs, unless they already have a use.
   */
  public ReadOptions keep(String... columns) {
    return with(
        Use.VERBATIM,
        Arrays.stream(columns).filter(column -> !named.containsKey(column)).toArray(String[]::new));
  }

  /** The encoding of a file that has no byte-order mark. */
  public ReadOptions encoding(Charset charset) {
    return with(copy -> copy.encoding = Optional.of(charset));
  }

  /** The character between the fields of CSV. */
  public ReadOptions delimiter(char character) {
    if (character == 0 || character > 0x7e || "\"\r\n#".indexOf(character) >= 0) {
      throw new BadInputException(
          "The delimiter cannot be "
              + Text.excerpt(String.valueOf(character))
              + ". Use a character such as a comma, a semicolon or a tab.");
    }
    return with(copy -> copy.delimiter = Optional.of(character));
  }

  /** The decimal mark of every number. */
  public ReadOptions decimal(Decimal mark) {
    return with(
        copy -> copy.decimals = Optional.of(mark == Decimal.POINT ? Reading.POINT : Reading.COMMA));
  }

  /** The order of every date that ends in its year. */
  public ReadOptions dateOrder(DateOrder order) {
    return with(
        copy ->
            copy.dates =
                Optional.of(
                    order == DateOrder.DAY_FIRST ? Reading.DAY_FIRST : Reading.MONTH_FIRST));
  }

  /** What is done with levels that are nearly the same. */
  public ReadOptions spellings(Spellings choice) {
    return with(copy -> copy.spellings = Optional.of(choice));
  }

  /** The texts that mean a missing value in any column, besides the usual ones. */
  public ReadOptions missing(String... markers) {
    return with(copy -> copy.missing = Set.copyOf(List.of(markers)));
  }

  /** The line of the header, from 1. All above it is skipped. */
  public ReadOptions headerLine(int line) {
    if (line < 1) {
      throw new BadInputException("The header cannot be on line " + line + ". Count lines from 1.");
    }
    return with(copy -> copy.headerLine = line);
  }

  /** The sheet of a workbook; by default the first that is not hidden. */
  public ReadOptions sheet(String name) {
    return with(copy -> copy.sheet = Optional.of(name));
  }

  private ReadOptions withLevels(String column, List<String> levels) {
    Map<String, List<String>> changed = new HashMap<>(trained);
    changed.put(column, levels);
    return categorical(column).with(copy -> copy.trained = changed);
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
    return with(copy -> copy.named = changed);
  }

  private ReadOptions with(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.encoding = encoding;
    copy.delimiter = delimiter;
    copy.decimals = decimals;
    copy.dates = dates;
    copy.spellings = spellings;
    copy.sheet = sheet;
    copy.missing = missing;
    copy.headerLine = headerLine;
    copy.keepsBlankRows = keepsBlankRows;
    copy.named = named;
    copy.trained = trained;
    copy.others = others;
    change.accept(copy);
    return copy;
  }

  Set<String> namedColumns() {
    return named.keySet();
  }

  Use use(String column) {
    return named.getOrDefault(column, others);
  }

  /** The levels that a model saw in a column; none if they are not known. */
  List<String> trainedLevels(String column) {
    return trained.getOrDefault(column, List.of());
  }

  boolean meansMissing(String text) {
    return Cells.meansMissing(text) || missing.contains(text);
  }

  /** Whether a model says which columns to read. */
  boolean byModel() {
    return others == Use.IGNORED;
  }
}
