package dev.exactree.cli;

import dev.exactree.model.internal.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares one command's arguments. Each declaration returns a way to get its value after parsing.
 * Picocli's annotations would do the same, but reading them takes longer than a small fit.
 */
final class Syntax {
  private final CommandSpec spec;
  private UnaryOperator<String> matcher = name -> name;

  Syntax(Object command, String name, String description, String footer) {
    spec = CommandSpec.wrapWithoutInspection(command).name(name);
    spec.usageMessage()
        .description(description)
        .footer("%n" + footer.replace("%", "%%"))
        .sortOptions(false)
        .abbreviateSynopsis(true);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  CommandSpec spec() {
    return spec;
  }

  Supplier<Path> model() {
    return file("MODEL", "A file saved by fit --output.");
  }

  Supplier<Path> data() {
    return file("DATA", "A CSV, xlsx or ARFF file, perhaps gzipped, or - for standard input.");
  }

  /** A word that may be left out. */
  Supplier<Optional<String>> word(String label, String description) {
    PositionalParamSpec word =
        PositionalParamSpec.builder()
            .arity("0..1")
            .paramLabel(label)
            .description(description)
            .converters(new Converter<>(text -> text))
            .build();
    spec.addPositional(word);
    return () -> Optional.ofNullable(word.getValue());
  }

  private Supplier<Path> file(String label, String description) {
    PositionalParamSpec file =
        PositionalParamSpec.builder()
            .index(String.valueOf(spec.positionalParameters().size()))
            .paramLabel(label)
            .description(description)
            .required(true)
            .converters(new Converter<>(Values::path))
            .build();
    spec.addPositional(file);
    return file::getValue;
  }

  BooleanSupplier flag(String name, String description) {
    OptionSpec flag = add(OptionSpec.builder(name).description(description).initialValue(false));
    return flag::getValue;
  }

  /** An option with one value, declared as it is written: {@code --depth N}. */
  <T> Supplier<Optional<T>> option(String usage, Function<String, T> reader, String description) {
    OptionSpec option =
        add(valued(usage, description).type(Object.class).converters(new Converter<>(reader)));
    return () -> Optional.ofNullable(option.<T>getValue());
  }

  /** An option that names a column; see {@link #matchColumns}. */
  Supplier<Optional<String>> column(String usage, String description) {
    Supplier<Optional<String>> typed = option(usage, name -> name, description);
    return () -> typed.get().map(this::matched);
  }

  /**
   * From now on, the name of a column is given as these spell it, whatever case and spaces were
   * typed.
   */
  void matchColumns(List<String> names, String owner) {
    matcher = name -> Names.match(name, names, owner).orElse(name);
  }

  String matched(String column) {
    return matcher.apply(column);
  }

  boolean has(String option) {
    return !spec.findOption(option).originalStringValues().isEmpty();
  }

  /** An option with names separated by commas, which may be repeated. */
  Supplier<String[]> list(String usage, String description) {
    OptionSpec option = add(valued(usage, description).type(String[].class).splitRegex(","));
    return () -> Optional.ofNullable(option.<String[]>getValue()).orElseGet(() -> new String[0]);
  }

  private static OptionSpec.Builder valued(String usage, String description) {
    int space = usage.indexOf(' ');
    return OptionSpec.builder(usage.substring(0, space))
        .paramLabel(usage.substring(space + 1))
        .description(description.replace("%", "%%"));
  }

  private OptionSpec add(OptionSpec.Builder builder) {
    OptionSpec option = builder.build();
    spec.addOption(option);
    return option;
  }

  /**
   * Java 17 crashes when it archives a lambda for an interface compiled, as this is, for Java 5.
   */
  private record Converter<T>(Function<String, T> reader) implements ITypeConverter<T> {
    @Override
    public T convert(String text) {
      return reader.apply(text);
    }
  }
}
