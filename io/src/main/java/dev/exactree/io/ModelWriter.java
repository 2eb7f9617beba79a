package dev.exactree.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.exactree.io.internal.GuessJson;
import dev.exactree.io.internal.Text;
import dev.exactree.model.Classification;
import dev.exactree.model.Formula;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Scope;
import dev.exactree.model.Split;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Writes the model format of docs/model-format.md. */
final class ModelWriter {
  /** Jackson's own double writer gives the same digits on every JDK. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final JsonGenerator json;

  private ModelWriter(JsonGenerator json) {
    this.json = json;
  }

  static byte[] toJson(Result<?> result) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      Separators separators =
          Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
      new ModelWriter(json).result(result);
      json.writeRaw('\n');
    }
    return bytes.toByteArray();
  }

  private void result(Result<?> result) throws IOException {
    json.writeStartObject();
    json.writeStringField("type", Models.TYPE);
    json.writeNumberField("format", Models.FORMAT);
    json.writeStringField("status", result.status().id());
    json.writeNumberField("objective", result.objective());
    json.writeNumberField("lowerBound", result.lowerBound());
    json.writeNumberField("loss", result.loss());
    if (result.guess().isPresent()) {
      GuessJson.write(json, result.guess().get());
    }
    if (!result.findings().isEmpty()) {
      json.writeObjectFieldStart("findings");
      for (Map.Entry<String, Double> finding : result.findings().entrySet()) {
        json.writeNumberField(finding.getKey(), finding.getValue());
      }
      json.writeEndObject();
    }
    scope(result.scope());
    target(result.model().target());
    columns(result.model().schema());
    if (result.model().blend().isPresent()) {
      BlendJson.write(json, result.model().blend().get(), this::node);
    } else {
      node("tree", result.model().tree());
    }
    json.writeEndObject();
  }

  private void scope(Scope scope) throws IOException {
    Limits limits = scope.limits();
    json.writeObjectFieldStart("scope");
    json.writeStringField("objective", scope.objective());
    if (!scope.terms().isEmpty()) {
      json.writeObjectFieldStart("terms");
      for (Map.Entry<String, String> term : scope.terms().entrySet()) {
        json.writeStringField(term.getKey(), term.getValue());
      }
      json.writeEndObject();
    }
    if (limits.maxDepth() != Limits.ANY_DEPTH) {
      json.writeNumberField("maxDepth", limits.maxDepth());
    }
    if (limits.maxSplits().isPresent()) {
      json.writeNumberField("maxSplits", limits.maxSplits().getAsInt());
    }
    if (limits.hasMinLeaf()) {
      json.writeNumberField("minLeaf", limits.minLeaf());
    }
    json.writeNumberField("splitCost", limits.splitCost());
    json.writeNumberField("leafPenalty", limits.leafPenalty());
    json.writeStringField("categorySplits", Text.id(scope.categorySplits()));
    if (scope.weights().isPresent()) {
      json.writeStringField("weights", scope.weights().get());
    }
    json.writeNumberField("rows", scope.rows());
    json.writeStringField("fingerprint", scope.fingerprint());
    json.writeNumberField("tolerance", scope.tolerance());
    json.writeEndObject();
  }

  private void target(Target<?> target) throws IOException {
    json.writeObjectFieldStart("target");
    json.writeStringField("column", target.column());
    if (target instanceof Target.Classes classes) {
      json.writeStringField("kind", "classes");
      strings("labels", classes.labels());
    } else if (target instanceof Target.Survival survival) {
      json.writeStringField("kind", "survival");
      json.writeStringField("event", survival.event());
      if (survival.eventValue().isPresent()) {
        json.writeStringField("eventValue", survival.eventValue().get());
      }
    } else {
      json.writeStringField("kind", "numeric");
    }
    json.writeEndObject();
  }

  private void columns(Schema schema) throws IOException {
    json.writeArrayFieldStart("columns");
    for (Schema.Field field : schema.fields()) {
      json.writeStartObject();
      json.writeStringField("name", field.name());
      json.writeStringField("kind", Text.id(field.kind()));
      json.writeBooleanField("hasMissing", field.hasMissing());
      if (!field.levels().isEmpty()) {
        strings("levels", field.levels());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void node(String name, Tree<?> node) throws IOException {
    json.writeFieldName(name);
    node(node);
  }

  private void node(Tree<?> node) throws IOException {
    json.writeStartObject();
    if (node instanceof Tree.Branch<?> branch) {
      split(branch.split());
      node("left", branch.left());
      node("right", branch.right());
    } else {
      leaf((Tree.Leaf<?>) node);
    }
    json.writeEndObject();
  }

  private void split(Split split) throws IOException {
    if (split instanceof Split.Oblique oblique) {
      json.writeStringField("test", "oblique");
      SumJson.write(json, oblique.sum());
      json.writeNumberField("threshold", oblique.threshold());
      return;
    }
    json.writeStringField("column", split.columns().get(0));
    if (split instanceof Split.Threshold threshold) {
      json.writeStringField("test", "threshold");
      json.writeNumberField("threshold", threshold.threshold());
      json.writeBooleanField("missingPasses", threshold.missingPasses());
    } else if (split instanceof Split.Levels levels) {
      json.writeStringField("test", "levels");
      strings("levels", levels.levels());
      json.writeBooleanField("missingPasses", levels.missingPasses());
    } else {
      json.writeStringField("test", "missing");
    }
  }

  private void leaf(Tree.Leaf<?> leaf) throws IOException {
    if (leaf.prediction() instanceof Classification classification) {
      json.writeStringField("prediction", classification.label());
      numbers("shares", classification.shares().stream().mapToDouble(share -> share).toArray());
    } else if (leaf.prediction() instanceof SurvivalCurve curve) {
      numbers("times", curve.times());
      numbers("survival", curve.survival());
      json.writeNumberField("horizon", curve.horizon());
    } else if (leaf.prediction() instanceof List<?> scores) {
      SumJson.write(json, "scores", scores.stream().map(Double.class::cast).toList());
    } else {
      json.writeNumberField("prediction", (Double) leaf.prediction());
    }
    if (leaf.formula().isPresent()) {
      Formula formula = leaf.formula().get();
      SumJson.write(json, formula.sum());
      json.writeNumberField("intercept", formula.intercept());
      if (formula.clips()) {
        SumJson.write(json, "within", List.of(formula.least(), formula.most()));
      }
    }
    json.writeNumberField("rows", leaf.rows());
    json.writeNumberField("weight", leaf.weight());
    json.writeNumberField("loss", leaf.loss());
  }

  private void strings(String name, List<String> values) throws IOException {
    json.writeArrayFieldStart(name);
    for (String value : values) {
      json.writeString(value);
    }
    json.writeEndArray();
  }

  private void numbers(String name, double[] values) throws IOException {
    json.writeFieldName(name);
    json.writeArray(values, 0, values.length);
  }
}
