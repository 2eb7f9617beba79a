package dev.exactree.cli;

import dev.exactree.io.ReadOptions;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import picocli.CommandLine.TypeConversionException;

/** The options that answer what a file cannot tell, for every command that reads a table. */
final class FileOptions {
  private final List<UnaryOperator<ReadOptions>> settings = new ArrayList<>();
  private final Syntax syntax;
  private final Supplier<String[]> missing;

  FileOptions(Syntax syntax) {
    this.syntax = syntax;
    add(
        "--decimal MARK",
        text -> Values.choice(text, ReadOptions.Decimal.values()),
        ReadOptions::decimal,
        "point or comma, if numbers such as 1,234 leave it open.");
    add(
        "--dates ORDER",
        text -> Values.choice(text, ReadOptions.DateOrder.values()),
        ReadOptions::dateOrder,
        "day-first or month-first, if dates such as 03/04/2026 do.");
    add(
        "--spellings HOW",
        text -> Values.choice(text, ReadOptions.Spellings.values()),
        ReadOptions::spellings,
        "merge or keep levels that differ only in case.");
    missing = syntax.list("--missing TEXT", "More ways in which a missing value is written.");
    add(
        "--encoding NAME",
        FileOptions::charset,
        ReadOptions::encoding,
        "Such as windows-1251 (UTF-8, or else Windows-1252).");
    add(
        "--delimiter CHAR",
        FileOptions::delimiter,
        ReadOptions::delimiter,
        "The character between fields, or tab.");
    add(
        "--header-line N",
        Values::integer,
        ReadOptions::headerLine,
        "The line of the column names.");
    add("--sheet NAME", name -> name, ReadOptions::sheet, "The sheet of a workbook (the first).");
  }

  ReadOptions apply(ReadOptions base) {
    ReadOptions options = base.missing(missing.get());
    for (UnaryOperator<ReadOptions> setting : settings) {
      options = setting.apply(options);
    }
    return options;
  }

  private <T> void add(
      String usage,
      Function<String, T> reader,
      BiFunction<ReadOptions, T, ReadOptions> setter,
      String description) {
    Supplier<Optional<T>> given = syntax.option(usage, reader, description);
    settings.add(options -> given.get().map(value -> setter.apply(options, value)).orElse(options));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(
          "'" + name + "' is not an encoding such as windows-1251, gbk or shift_jis");
    }
  }

  private static char delimiter(String text) {
    if (text.length() != 1 && !List.of("tab", "\\t").contains(text)) {
      throw new TypeConversionException("'" + text + "' is not one character, or tab");
    }
    return text.length() == 1 ? text.charAt(0) : '\t';
  }
}
