package dev.exactree.io;

import dev.exactree.io.internal.Cells;
import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Numbers;
import dev.exactree.model.internal.Dates;
import dev.exactree.model.internal.Names;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one sheet of an xlsx workbook. A cell gives its stored value, as a date or a
 * percentage if it is shown as one.
 */
final class SheetRecords implements Records {
  /** Excel keeps this many digits, and stores noise after them. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|[_*].|\\[[^]]*]");
  private static final Pattern DATE_FORMAT = Pattern.compile("(?i)[dy]|mmm");

  private final Source source;
  private final ReadableWorkbook workbook;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final Map<String, String> codes = new HashMap<>();

  private SheetRecords(Source source, ReadableWorkbook workbook) throws IOException {
    this.source = source;
    this.workbook = workbook;
    List<Sheet> sheets = workbook.getSheets().toList();
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    Optional<String> wanted = source.options.sheet;
    Sheet sheet =
        sheets.stream()
            .filter(
                each ->
                    wanted
                        .map(each.getName()::equalsIgnoreCase)
                        .orElse(each.getVisibility() == SheetVisibility.VISIBLE))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "%s has no sheet '%s'. Give --sheet one of: %s."
                            .formatted(source.name, wanted.orElse(""), Names.some(names))));
    if (wanted.isEmpty() && sheets.size() > 1) {
      source.notes.add(
          "Read the sheet %s. For another, give --sheet one of: %s."
              .formatted(Text.excerpt(sheet.getName()), Names.some(names)));
    }
    rows = sheet.openStream().iterator();
  }

  static Records open(InputStream bytes, Source source) {
    try {
      return new SheetRecords(
          source,
          new ReadableWorkbook(
              bytes,
              new ReadingOptions(
                  /* withCellFormat= */ true, /* cellInErrorIfParseError= */ false)));
    } catch (IOException | RuntimeException e) {
      throw damaged(source, e);
    }
  }

  /** The library reports damage by exceptions of many types. */
  private static BadInputException damaged(Source source, Exception cause) {
    return cause instanceof BadInputException fault
        ? fault
        : new BadInputException(
            source.name
                + " is a damaged workbook, or a zip archive of another kind. Save or unpack it as CSV or xlsx.",
            cause);
  }

  @Override
  public @Nullable Row next() {
    try {
      while (rows.hasNext()) {
        var cells = rows.next();
        if (cells.getCellCount() > Tables.MOST_COLUMNS) {
          throw source.tooMany(cells.getRowNum(), Tables.MOST_COLUMNS, "columns", "Keep fewer.");
        }
        Row row =
            new Row(
                cells.getRowNum(),
                cells.stream()
                    .map(cell -> cell == null ? "" : text(cell, cells.getRowNum()))
                    .toList(),
                new BitSet(0));
        if (row.filled() > 0) {
          return row;
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw damaged(source, e);
    }
  }

  private String text(Cell cell, int line) {
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
      throw source.fault(
          line,
          "a formula has no stored result. Open the workbook in a spreadsheet program, and save it.");
    } else if (cell.getValue() instanceof Boolean flag) {
      return flag.toString();
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return Normalizer.normalize(
          Cells.trim(cell.getType() == CellType.STRING ? cell.getText() : raw),
          Normalizer.Form.NFC);
    }
    String code =
        codes.computeIfAbsent(
            Objects.requireNonNullElse(cell.getDataFormatString(), ""),
            format -> LITERALS.matcher(format).replaceAll(""));
    if (DATE_FORMAT.matcher(code).find() || isBuiltInDate(cell.getDataFormatId())) {
      // Counted from 1899-12-30 or 1904-01-01. The first system believes in 1900-02-29.
      double days = number.doubleValue();
      days -= workbook.isDate1904() ? 24_107 : days < 60 ? 25_568 : 25_569;
      return Dates.text(Math.rint(days * 86_400_000) / 86_400_000);
    }
    return code.contains("%")
        ? Numbers.text(number.scaleByPowerOfTen(2).round(SHOWN).doubleValue()) + "%"
        : Numbers.text(number.doubleValue());
  }

  private static boolean isBuiltInDate(@Nullable Integer id) {
    return id != null && ((id >= 14 && id <= 17) || id == 22);
  }

  @Override
  public boolean areRagged() {
    return true;
  }

  @Override
  public boolean areTyped() {
    return true;
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
