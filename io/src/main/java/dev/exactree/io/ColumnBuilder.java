package dev.exactree.io;

import dev.exactree.io.ReadOptions.Use;
import dev.exactree.io.internal.Cells;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.Numbers;
import dev.exactree.model.NumericColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Collects one column in a single pass and decides its kind.
 *
 * <p>Cells start as codes into a dictionary of spellings, which serves any kind. Once the
 * dictionary holds many numbers or dates the column can be nothing else, and it changes to plain
 * {@link Values}.
 */
final class ColumnBuilder {
  /** The most distinct numbers whose spellings are kept. */
  static final int FEW_NUMBERS = 1000;

  private final Source source;
  private final int index;
  private final String name;
  private final Use use;
  private final boolean declared;
  private final Map<String, Spelling> byText = new HashMap<>();
  private final List<Spelling> spellings = new ArrayList<>();
  private IntArrayList codes = new IntArrayList();
  private int distinctValues;

  /** Of each spelling once the column is finished, or of each row once there are many. */
  private @Nullable Values values;

  private boolean byRow;

  /** {@code declared} if the file itself lists the column's levels. */
  ColumnBuilder(Source source, int index, String name, Use use, boolean declared) {
    this.source = source;
    this.index = index;
    this.name = name;
    this.use = use;
    this.declared = declared;
  }

  void add(Row row) {
    String text = row.field(index);
    if (byRow && values != null) {
      values.add(text, row.line());
    } else if ((use == Use.VERBATIM || row.quoted().get(index))
        ? text.isEmpty() || source.options.missing.contains(text)
        : source.options.meansMissing(text)) {
      codes.add(CategoryColumn.MISSING);
    } else {
      Spelling spelling = spelling(text, row.line());
      spelling.rows++;
      codes.add(spelling.code);
      if (distinctValues > FEW_NUMBERS) {
        changeToRows();
      }
    }
  }

  private Spelling spelling(String text, int line) {
    Spelling spelling = byText.get(text);
    if (spelling == null) {
      if (spellings.size() == Tables.MOST_LEVELS && use != Use.VERBATIM) {
        throw source.tooMany(
            line,
            Tables.MOST_LEVELS,
            "levels in column '" + name + "'",
            "Leave it out with --ignore.");
      }
      spelling =
          new Spelling(
              text,
              spellings.size(),
              line,
              use == Use.CATEGORICAL || use == Use.VERBATIM
                  ? Spelling.Kind.WORD
                  : kindOf(Cells.trim(text)));
      byText.put(text, spelling);
      spellings.add(spelling);
      distinctValues +=
          spelling.kind == Spelling.Kind.NUMBER || spelling.kind == Spelling.Kind.DATE ? 1 : 0;
    }
    return spelling;
  }

  private Spelling.Kind kindOf(String text) {
    if (source.options.meansMissing(text)) {
      return Spelling.Kind.MARKER;
    } else if (Reading.POINT.reads(text) || Reading.COMMA.reads(text)) {
      return Spelling.Kind.NUMBER;
    }
    return Reading.DAY_FIRST.reads(text) || Reading.MONTH_FIRST.reads(text)
        ? Spelling.Kind.DATE
        : Spelling.Kind.WORD;
  }

  private long rows(Spelling.Kind kind) {
    return spellings.stream()
        .filter(spelling -> spelling.kind == kind)
        .mapToLong(spelling -> spelling.rows)
        .sum();
  }

  private Values newValues() {
    boolean dates =
        use == Use.DATES
            || (use == Use.INFERRED && rows(Spelling.Kind.DATE) > rows(Spelling.Kind.NUMBER));
    return new Values(source, name, dates, use == Use.INFERRED);
  }

  private void changeToRows() {
    Values ofRows = newValues();
    codes.forEach(
        code ->
            ofRows.add(
                code < 0 ? "" : spellings.get(code).text,
                code < 0 ? 0 : spellings.get(code).firstLine));
    values = ofRows;
    byRow = true;
    codes = new IntArrayList();
    byText.clear();
    spellings.clear();
  }

  /**
   * Decides the kind: categories if words are most of the values. Returns the reading that the
   * cells prove, if any.
   */
  Optional<Reading> finish() {
    boolean categories =
        use == Use.CATEGORICAL
            || use == Use.VERBATIM
            || (use == Use.INFERRED
                && rows(Spelling.Kind.WORD)
                    > rows(Spelling.Kind.NUMBER) + rows(Spelling.Kind.DATE));
    if (!byRow && !categories) {
      Values ofSpellings = newValues();
      spellings.forEach(spelling -> ofSpellings.add(spelling.text, spelling.firstLine));
      values = ofSpellings;
    }
    return values == null ? Optional.empty() : values.proved();
  }

  /** The finished column, given the readings that the file's columns prove. */
  Column build(Set<Reading> proved, Records records) {
    int[] coded = codes.toArray();
    codes = new IntArrayList();
    if (values == null) {
      return new Levels(source, name, spellings).column(coded, declared || use == Use.VERBATIM);
    }
    double[] read = values.settle(proved, records);
    NumericColumn column =
        NumericColumn.of(
            name,
            byRow
                ? read
                : Arrays.stream(coded)
                    .mapToDouble(code -> code < 0 ? Double.NaN : read[code])
                    .toArray());
    Map<Double, String> firstSpellings = new HashMap<>();
    for (Spelling spelling : spellings) {
      String text = Cells.trim(spelling.text);
      if (Numbers.isDecimal(text) && Double.parseDouble(text) == read[spelling.code]) {
        firstSpellings.putIfAbsent(read[spelling.code] + 0.0, text);
      }
    }
    return values.areDates() ? column.asDates() : column.withSpellings(firstSpellings);
  }
}
