import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.io.Export;
import dev.exactree.io.Tables;
import java.nio.file.Path;

/** Takes a file and its target, and prints each better tree's errors and then the best tree. */
final class Fitting {
  private Fitting() {}

  public static void main(String[] args) {
    var result =
        Exactree.learner(Objectives.accuracy(args[1]))
            .onProgress(best -> System.out.println(best.objective() + " >= " + best.lowerBound()))
            .fit(Tables.read(Path.of(args[0])));
    System.out.print(Export.of(result, Export.Format.TEXT).text());
  }
}
