package dev.exactree.io;

import dev.exactree.io.internal.Cells;
import dev.exactree.model.Attack;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.Schema;
import dev.exactree.model.Table;
import dev.exactree.model.internal.Dates;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Lists attacks as CSV, in a form that the model can be run on. */
public final class Attacks {
  private Attacks() {}

  /**
   * Saves a line for each attack: its row's number from 1, the wrong label, and then the true label
   * and the columns that the tree tests, as moved. The file changes all at once or not at all.
   *
   * @throws BadInputException if it cannot be written
   */
  public static void save(List<Attack> attacks, Model<?> model, Table table, Path file) {
    List<Column> columns =
        Stream.concat(Stream.of(model.target().column()), model.tested().names().stream())
            .map(table::column)
            .toList();
    StringBuilder csv = new StringBuilder("attacked_row,attacked_prediction");
    columns.forEach(column -> csv.append(',').append(Cells.of(column.name())));
    for (Attack attack : attacks) {
      csv.append('\n').append(attack.row() + 1).append(',').append(Cells.of(attack.prediction()));
      for (Column column : columns) {
        Double moved = attack.moves().get(column.name());
        csv.append(',')
            .append(
                moved != null
                    ? (Schema.Kind.of(column) == Schema.Kind.DATE
                        ? Dates.text(moved)
                        : Numbers.text(moved))
                    : column.isMissing(attack.row()) ? "" : Cells.of(column.text(attack.row())));
      }
    }
    AtomicFiles.save(file, csv + "\n");
  }
}
