package dev.exactree.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.exactree.model.BadInputException;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Classification;
import dev.exactree.model.Formula;
import dev.exactree.model.Guess;
import dev.exactree.model.Limits;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Scope;
import dev.exactree.model.Split;
import dev.exactree.model.Status;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Reads and checks the model format of docs/model-format.md. */
final class ModelReader {
  /** Room for the deepest tree, and little enough that recursion is safe. */
  private static final int DEEPEST_NESTING = 500;

  private static final String REMEDY = " Use a file saved by `exactree fit --output`.";
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(DEEPEST_NESTING).build())
          .build();

  private final JsonValue root;
  private final Schema schema;
  private final Map<String, Schema.Field> fields = new LinkedHashMap<>();

  private ModelReader(JsonValue root) {
    this.root = root;
    for (JsonValue column : root.get("columns").items()) {
      String name = column.get("name").text();
      Schema.Kind kind = column.get("kind").oneOf(Schema.Kind.values());
      List<String> levels =
          column.get("levels").isPresent() ? column.get("levels").texts() : List.of();
      if (fields.put(name, new Schema.Field(name, kind, column.get("hasMissing").flag(), levels))
          != null) {
        throw column.get("name").expected("unlike the other columns' names");
      }
    }
    schema = new Schema(List.copyOf(fields.values()));
  }

  static Result<?> read(InputStream bytes, String source) throws IOException {
    JsonValue root = parse(bytes, source);
    if (XgboostReader.recognises(root)) {
      return XgboostReader.read(root, source);
    }
    if (!root.get("type").is(Models.TYPE)) {
      throw notAModel(source);
    }
    int format;
    try {
      format = root.get("format").count();
      if (format == Models.FORMAT) {
        return new ModelReader(root).result();
      }
    } catch (BadInputException e) {
      throw new BadInputException(source + " is damaged: " + e.getMessage() + REMEDY, e);
    }
    throw new BadInputException(
        ("%s is in model format %d, and this release reads format %d. Upgrade Exactree, or fit the"
                + " model again.")
            .formatted(source, format, Models.FORMAT));
  }

  private static JsonValue parse(InputStream bytes, String source) throws IOException {
    try (JsonParser parser = JSON.createParser(bytes)) {
      try {
        return JsonValue.parse(parser);
      } catch (StreamConstraintsException e) {
        throw new BadInputException(
            source + " is nested too deeply, or has too long a value, to be a model." + REMEDY, e);
      } catch (JsonProcessingException e) {
        if (parser.getParsingContext().inRoot()) {
          throw notAModel(source);
        }
        throw new BadInputException(
            "%s, line %d: the JSON is cut short or malformed.%s"
                .formatted(source, parser.currentLocation().getLineNr(), REMEDY),
            e);
      }
    } catch (CharConversionException e) {
      throw notAModel(source);
    }
  }

  private static BadInputException notAModel(String source) {
    return new BadInputException(source + " is not an Exactree model." + REMEDY);
  }

  private Result<?> result() {
    JsonValue target = root.get("target");
    String column = target.get("column").text();
    if (target.get("kind").is("numeric")) {
      return result(new Target.Numeric(column), leaf -> leaf.get("prediction").number());
    }
    if (target.get("kind").is("classes")) {
      List<String> labels = target.get("labels").texts();
      return result(new Target.Classes(column, labels), leaf -> classification(leaf, labels));
    }
    if (target.get("kind").is("survival")) {
      return result(
          new Target.Survival(
              column, target.get("event").text(), target.get("eventValue").optionalText()),
          leaf ->
              new SurvivalCurve(
                  leaf.get("times").numbers(),
                  leaf.get("survival").numbers(),
                  leaf.get("horizon").number()));
    }
    throw target.get("kind").expected("classes, numeric or survival");
  }

  private <P> Result<P> result(Target<P> target, Function<JsonValue, P> prediction) {
    Model<P> model =
        root.get("blend").isPresent()
            ? new Model<>(
                schema,
                target,
                BlendJson.read(
                    root.get("blend"),
                    schema,
                    target,
                    (tree, outputs) -> node(tree, leaf -> leaf.get("scores").numbers(outputs))))
            : new Model<>(schema, target, node(root.get("tree"), prediction));
    Result<P> result =
        new Result<>(
                model,
                scope(root.get("scope")),
                root.get("status").oneOf(Status.values()),
                root.get("objective").number(),
                root.get("lowerBound").number(),
                Duration.ZERO,
                List.of())
            .withLoss(root.get("loss").number())
            .withFindings(root.get("findings").byName(JsonValue::number));
    return root.get("guess").isPresent() ? result.withGuess(guess(root.get("guess"))) : result;
  }

  private static Guess guess(JsonValue guess) {
    JsonValue reference = guess.get("referenceLoss");
    return new Guess(
        guess.get("cuts").oneOf(Guess.Cuts.values()),
        (long) guess.get("splits").number(),
        guess.get("depth").flag(),
        guess.get("bounds").flag(),
        reference.isPresent() ? OptionalDouble.of(reference.number()) : OptionalDouble.empty(),
        guess.get("finished").flag(),
        guess.get("lowerBound").number());
  }

  private static Scope scope(JsonValue scope) {
    JsonValue maxDepth = scope.get("maxDepth");
    Limits limits =
        Limits.defaults()
            .withMaxDepth(maxDepth.isPresent() ? maxDepth.count() : Limits.ANY_DEPTH)
            .withSplitCost(scope.get("splitCost").number())
            .withLeafPenalty(scope.get("leafPenalty").number());
    limits =
        scope.get("minLeaf").isPresent()
            ? limits.withMinLeaf(scope.get("minLeaf").count())
            : limits;
    JsonValue maxSplits = scope.get("maxSplits");
    return new Scope(
        scope.get("objective").text(),
        scope.get("terms").byName(JsonValue::text),
        maxSplits.isPresent() ? limits.withMaxSplits(maxSplits.count()) : limits,
        scope.get("categorySplits").oneOf(CategorySplits.values()),
        scope.get("weights").optionalText(),
        scope.get("rows").count(),
        scope.get("fingerprint").text(),
        scope.get("tolerance").number());
  }

  private <P> Tree<P> node(JsonValue node, Function<JsonValue, P> prediction) {
    if (node.get("test").isPresent()) {
      return new Tree.Branch<>(
          split(node), node(node.get("left"), prediction), node(node.get("right"), prediction));
    }
    P predicted = prediction.apply(node);
    return new Tree.Leaf<>(
        predicted,
        node.get("rows").count(),
        node.get("weight").number(),
        node.get("loss").number(),
        node.get("sum").isPresent() ? Optional.of(formula(node, predicted)) : Optional.empty());
  }

  private Formula formula(JsonValue leaf, Object predicted) {
    List<Double> within =
        leaf.get("within").isPresent()
            ? leaf.get("within").numbers(2)
            : List.of(-Double.MAX_VALUE, Double.MAX_VALUE);
    if (!(predicted instanceof Double
        || (predicted instanceof Classification classes
            && classes.shares().size() == 2
            && within.equals(List.of(0.0, 1.0))))) {
      throw leaf.get("sum").expected("for a number, or within 0 and 1 for two classes");
    }
    return new Formula(
        SumJson.read(leaf, schema), leaf.get("intercept").number(), within.get(0), within.get(1));
  }

  private Split split(JsonValue node) {
    if (node.get("test").is("oblique")) {
      return new Split.Oblique(SumJson.read(node, schema), node.get("threshold").number());
    }
    Schema.Field field = fields.get(node.get("column").text());
    if (field == null) {
      throw node.get("column").expected("the name of one of the columns");
    }
    JsonValue test = node.get("test");
    if (test.is("missing")) {
      return new Split.Missing(field.name());
    }
    boolean numeric = field.kind() != Schema.Kind.CATEGORY;
    String fitting = numeric ? "threshold" : "levels";
    if (!test.is(fitting)) {
      throw test.expected(fitting + " or missing");
    }
    boolean missingPasses = node.get("missingPasses").flag();
    return numeric
        ? new Split.Threshold(field.name(), node.get("threshold").number(), missingPasses)
        : new Split.Levels(field.name(), node.get("levels").texts(), missingPasses);
  }

  private static Classification classification(JsonValue leaf, List<String> labels) {
    String label = leaf.get("prediction").text();
    if (!labels.contains(label)) {
      throw leaf.get("prediction").expected("one of the target's labels");
    }
    List<Double> shares = leaf.get("shares").items().stream().map(JsonValue::number).toList();
    if (shares.size() != labels.size()) {
      throw leaf.get("shares").expected("one number for each label");
    }
    return new Classification(label, shares);
  }
}
