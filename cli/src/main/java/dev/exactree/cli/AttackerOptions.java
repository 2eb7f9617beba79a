package dev.exactree.cli;

import dev.exactree.model.Attacker;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Numbers;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine.TypeConversionException;

/**
 * The options of {@code fit} and {@code evaluate} that say how far an attacker can move each
 * column.
 */
final class AttackerOptions {
  private final Supplier<Optional<Attacker.Radius>> epsilon;
  private final Supplier<String[]> radii;
  private final Syntax syntax;

  AttackerOptions(Syntax syntax) {
    this.syntax = syntax;
    epsilon =
        syntax.option(
            "--epsilon E",
            AttackerOptions::radius,
            "How far an attacker can move each number: 0.5, 5% of its range, or DOWN:UP.");
    radii = syntax.list("--radius COLUMN=E", "The same for one column; 0 if it cannot be moved.");
  }

  boolean isGiven() {
    return epsilon.get().isPresent() || radii.get().length > 0;
  }

  Attacker attacker() {
    if (!isGiven()) {
      throw new BadInputException(
          "Robust accuracy needs an attacker. Say how far it can move the numbers with --epsilon or --radius.");
    }
    Attacker attacker = Attacker.within(epsilon.get().orElse(Attacker.Radius.NONE));
    Set<String> named = new HashSet<>();
    for (String pair : radii.get()) {
      int sign = pair.lastIndexOf('=');
      if (sign < 0 || !named.add(syntax.matched(pair.substring(0, sign)))) {
        throw new BadInputException(
            "--radius cannot have '"
                + pair
                + "'. Name each column once, as in age=2,income=0:10%.");
      }
      try {
        attacker =
            attacker.with(
                syntax.matched(pair.substring(0, sign)), radius(pair.substring(sign + 1)));
      } catch (TypeConversionException e) {
        throw new BadInputException(
            "--radius cannot have '" + pair + "': " + e.getMessage() + ".", e);
      }
    }
    return attacker;
  }

  private static Attacker.Radius radius(String text) {
    String[] ends = text.split(":", -1);
    String down = ends[0];
    String up = ends[ends.length - 1];
    if (ends.length > 2 || !isDistance(down) || !isDistance(up)) {
      throw new TypeConversionException(
          "'" + text + "' is not a radius of 0 or more, such as 0.5, 5% or 0:2");
    }
    if (down.endsWith("%") != up.endsWith("%")
        && Values.share(down.endsWith("%") ? up : down) > 0) {
      throw new TypeConversionException(
          "'" + text + "' mixes a share of the range with the column's units");
    }
    return new Attacker.Radius(Values.share(down), Values.share(up), text.contains("%"));
  }

  private static boolean isDistance(String text) {
    String number = text.replaceFirst("%$", "");
    return Numbers.isDecimal(number)
        && !number.startsWith("-")
        && Double.isFinite(Double.parseDouble(number));
  }
}
