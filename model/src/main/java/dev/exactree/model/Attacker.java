package dev.exactree.model;

import dev.exactree.model.internal.Boxes;
import dev.exactree.model.internal.Names;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Someone who may move all the numbers of a row at once, each anywhere within its radius, both ends
 * included. Categories and missing values cannot be moved. It is immutable.
 */
public final class Attacker {
  private final Radius others;
  private final Map<String, Radius> named;

  /**
   * How far a value can be moved.
   *
   * @param down how far it can be lowered
   * @param up how far it can be raised
   * @param ofRange whether those are shares of the column's range in the table, rather than in its
   *     own units
   */
  public record Radius(double down, double up, boolean ofRange) {
    /** That of a column that cannot be moved. */
    public static final Radius NONE = of(0);

    /**
     * Checks the distances.
     *
     * @throws BadInputException if one is negative or not finite
     */
    public Radius {
      for (double distance : new double[] {down, up}) {
        if (!(distance >= 0 && Double.isFinite(distance))) {
          throw new BadInputException(
              "A radius cannot be "
                  + Numbers.text(distance)
                  + ". Use a finite number of 0 or more.");
        }
      }
    }

    /** This far either way, in the column's own units. */
    public static Radius of(double distance) {
      return new Radius(distance, distance, false);
    }

    /** This share of the column's range either way, such as 0.05 for 5%. */
    public static Radius shareOfRange(double share) {
      return new Radius(share, share, true);
    }

    /** Whether it allows any move. */
    public boolean moves() {
      return down > 0 || up > 0;
    }
  }

  private Attacker(Radius others, Map<String, Radius> named) {
    this.others = others;
    this.named = named;
  }

  /** Moves every numeric column by up to epsilon. */
  public static Attacker within(double epsilon) {
    return within(Radius.of(epsilon));
  }

  /** Moves every numeric column within this radius. */
  public static Attacker within(Radius radius) {
    return new Attacker(radius, Map.of());
  }

  /** Gives one column a radius of its own. */
  public Attacker with(String column, Radius radius) {
    Map<String, Radius> changed = new TreeMap<>(named);
    changed.put(column, radius);
    return new Attacker(others, changed);
  }

  /**
   * The radius of each column that can be moved, in its own units.
   *
   * @param schema the columns that may be split on
   * @param table where a range is measured; a column that it lacks is left out
   * @throws BadInputException if a named column is not among those, or holds categories
   */
  public Map<String, Radius> radii(Schema schema, Table table) {
    named.forEach((name, radius) -> check(schema, name, radius));
    Map<String, Radius> radii = new TreeMap<>();
    for (Schema.Field field : schema.fields()) {
      Radius radius = named.getOrDefault(field.name(), others);
      if (field.kind() != Schema.Kind.CATEGORY && table.has(field.name()) && radius.moves()) {
        radii.put(
            field.name(),
            radius.ofRange
                ? Boxes.inUnits(radius, table.numbers(field.name(), "Correct or blank the value."))
                : radius);
      }
    }
    return radii;
  }

  private static void check(Schema schema, String name, Radius radius) {
    Optional<Schema.Field> field = schema.field(name);
    if (field.isEmpty()) {
      throw new BadInputException(
          "A radius is given for '%s', which is not a column that the tree may split on. Use one of: %s."
              .formatted(
                  name, Names.some(schema.fields().stream().map(Schema.Field::name).toList())));
    }
    if (field.get().kind() == Schema.Kind.CATEGORY && radius.moves()) {
      throw new BadInputException(
          "Column '" + name + "' holds categories, which cannot be moved. Give it no radius.");
    }
  }
}
