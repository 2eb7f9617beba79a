package dev.exactree.io;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.exactree.io.internal.Text;
import dev.exactree.model.Blend;
import dev.exactree.model.Ensemble;
import dev.exactree.model.Input;
import dev.exactree.model.ObliviousEnsemble;
import dev.exactree.model.Schema;
import dev.exactree.model.SoftTree;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The {@code blend} of a model file. Every size is checked, so that a model that loads can predict.
 */
final class BlendJson {
  private final Schema schema;
  private final int classes;

  /** Writes the tree of an ensemble's member as the next value. */
  interface TreeWriter {
    void write(Tree<?> tree) throws IOException;
  }

  private BlendJson(Schema schema, int classes) {
    this.schema = schema;
    this.classes = classes;
  }

  static void write(JsonGenerator json, Blend blend, TreeWriter trees) throws IOException {
    json.writeObjectFieldStart("blend");
    if (blend instanceof Ensemble ensemble) {
      json.writeStringField("kind", "ensemble");
      json.writeStringField("link", Text.id(ensemble.link()));
      SumJson.write(json, "base", ensemble.base());
      json.writeArrayFieldStart("trees");
      for (Tree<?> tree : ensemble.trees()) {
        trees.write(tree);
      }
      json.writeEndArray();
    } else if (blend instanceof SoftTree tree) {
      json.writeStringField("kind", "soft-tree");
      write(json, tree.inputs());
      SumJson.write(json, "thresholds", tree.thresholds());
      write(json, "scores", tree.scores());
    } else {
      write(json, (ObliviousEnsemble) blend);
    }
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, ObliviousEnsemble network) throws IOException {
    json.writeStringField("kind", "oblivious-ensemble");
    json.writeStringField("gate", Text.id(network.gate()));
    json.writeNumberField("offset", network.offset());
    json.writeNumberField("scale", network.scale());
    write(json, network.inputs());
    json.writeArrayFieldStart("layers");
    for (List<ObliviousEnsemble.Member> layer : network.layers()) {
      json.writeStartArray();
      for (ObliviousEnsemble.Member member : layer) {
        write(json, member);
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private static void write(JsonGenerator json, ObliviousEnsemble.Member member)
      throws IOException {
    json.writeStartObject();
    json.writeArrayFieldStart("levels");
    for (ObliviousEnsemble.Level level : member.levels()) {
      json.writeStartObject();
      SumJson.write(json, "places", level.places());
      SumJson.write(json, "weights", level.weights());
      json.writeNumberField("threshold", level.threshold());
      json.writeNumberField("sharpness", level.sharpness());
      json.writeEndObject();
    }
    json.writeEndArray();
    write(json, "responses", member.responses());
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, List<Input> inputs) throws IOException {
    json.writeArrayFieldStart("inputs");
    for (Input input : inputs) {
      json.writeStartObject();
      SumJson.write(json, input.sum());
      SumJson.write(json, "knots", input.knots());
      SumJson.write(json, "scores", input.scores());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void write(JsonGenerator json, String name, List<List<Double>> rows)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (List<Double> row : rows) {
      SumJson.write(json, row);
    }
    json.writeEndArray();
  }

  /** {@code trees} reads a member, given how many scores each leaf has. */
  static Blend read(
      JsonValue blend,
      Schema schema,
      Target<?> target,
      BiFunction<JsonValue, Integer, Tree<List<Double>>> trees) {
    BlendJson reader =
        new BlendJson(schema, target instanceof Target.Classes labels ? labels.labels().size() : 0);
    JsonValue kind = blend.get("kind");
    if (target instanceof Target.Survival) {
      throw blend.expected("absent for survival");
    }
    if (kind.is("ensemble")) {
      return reader.ensemble(blend, trees);
    }
    if (kind.is("soft-tree") && reader.classes > 0) {
      return reader.softTree(blend);
    }
    if (kind.is("oblivious-ensemble")) {
      return reader.network(blend);
    }
    throw kind.expected("ensemble, oblivious-ensemble, or for classes soft-tree");
  }

  private Ensemble ensemble(
      JsonValue blend, BiFunction<JsonValue, Integer, Tree<List<Double>>> trees) {
    Ensemble.Link link = blend.get("link").oneOf(Ensemble.Link.values());
    boolean fits =
        switch (link) {
          case MEAN -> true;
          case SUM -> classes == 0;
          case LOGISTIC -> classes == 2;
          case SOFTMAX -> classes > 0;
        };
    if (!fits) {
      throw blend.get("link").expected("one that suits the target");
    }
    int outputs = link == Ensemble.Link.LOGISTIC ? 1 : Math.max(1, classes);
    return new Ensemble(
        blend.get("trees").someItems().stream().map(tree -> trees.apply(tree, outputs)).toList(),
        blend.get("base").numbers(outputs),
        link);
  }

  private SoftTree softTree(JsonValue blend) {
    List<List<Double>> scores =
        blend.get("scores").items().stream().map(leaf -> leaf.numbers(classes)).toList();
    if (Integer.bitCount(scores.size()) != 1) {
      throw blend.get("scores").expected("as long as a power of two");
    }
    return new SoftTree(inputs(blend), blend.get("thresholds").numbers(scores.size() - 1), scores);
  }

  private ObliviousEnsemble network(JsonValue blend) {
    List<Input> inputs = inputs(blend);
    List<List<ObliviousEnsemble.Member>> layers = new ArrayList<>();
    for (JsonValue layer : blend.get("layers").someItems()) {
      int width =
          inputs.size()
              + layers.stream()
                  .flatMap(List::stream)
                  .mapToInt(member -> member.responses().get(0).size())
                  .sum();
      layers.add(layer.someItems().stream().map(member -> member(member, width)).toList());
    }
    return new ObliviousEnsemble(
        inputs,
        layers,
        blend.get("gate").oneOf(ObliviousEnsemble.Gate.values()),
        classes,
        blend.get("offset").number(),
        blend.get("scale").number());
  }

  private ObliviousEnsemble.Member member(JsonValue member, int width) {
    List<ObliviousEnsemble.Level> levels = new ArrayList<>();
    for (JsonValue level : member.get("levels").items()) {
      List<Integer> places = level.get("places").items().stream().map(JsonValue::count).toList();
      if (places.stream().anyMatch(place -> place >= width)) {
        throw level.get("places").expected("below " + width);
      }
      levels.add(
          new ObliviousEnsemble.Level(
              places,
              level.get("weights").numbers(places.size()),
              level.get("threshold").number(),
              level.get("sharpness").number()));
    }
    List<JsonValue> leaves = member.get("responses").someItems();
    if (leaves.size() != Math.pow(2, levels.size())) {
      throw member.get("responses").expected("one list for each leaf");
    }
    int outputs = Math.max(classes, leaves.get(0).someItems().size());
    return new ObliviousEnsemble.Member(
        levels, leaves.stream().map(leaf -> leaf.numbers(outputs)).toList());
  }

  private List<Input> inputs(JsonValue blend) {
    return blend.get("inputs").someItems().stream()
        .map(
            input -> {
              int knots = input.get("knots").someItems().size();
              return new Input(
                  SumJson.read(input, schema),
                  input.get("knots").numbers(knots),
                  input.get("scores").numbers(knots));
            })
        .toList();
  }
}
