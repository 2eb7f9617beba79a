package dev.exactree.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.exactree.io.Report;
import dev.exactree.io.internal.GuessJson;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Evaluation;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Limits;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Tuning;
import dev.exactree.model.internal.Terms;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The objects that {@code --json} and {@code --stream} print, each on one line. */
final class JsonLines {
  private static final JsonFactory JSON = new JsonFactory();

  private JsonLines() {}

  private interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  /** The bound and the gap are null unless the learner is one that proves bounds. */
  static String of(Result<?> result, boolean bounded) {
    return line(json -> write(json, result, bounded));
  }

  static String of(Tuning<?> tuning, boolean bounded) {
    return line(
        json -> {
          write(json, tuning.result(), bounded);
          json.writeStringField("metric", tuning.metric());
          json.writeNumberField("folds", tuning.folds());
          json.writeFieldName("chosen");
          write(json, tuning.chosen());
          json.writeFieldName("cart");
          if (tuning.cart().isPresent()) {
            write(json, tuning.cart().get());
          } else {
            json.writeNull();
          }
          json.writeArrayFieldStart("trials");
          for (Tuning.Trial trial : tuning.trials()) {
            write(json, trial);
          }
          json.writeEndArray();
        });
  }

  private static void write(JsonGenerator json, Tuning.Trial trial) throws IOException {
    json.writeStartObject();
    if (trial.depth() == Limits.ANY_DEPTH) {
      json.writeNullField("depth");
    } else {
      json.writeNumberField("depth", trial.depth());
    }
    number(json, "leafPenalty", trial.leafPenalty());
    number(json, "leaves", trial.leaves());
    number(json, "training", trial.training());
    number(json, "heldOut", trial.heldOut());
    number(json, "standardError", trial.standardError());
    json.writeNumberField("stopped", trial.stopped());
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, Result<?> result, boolean bounded)
      throws IOException {
    Model<?> model = result.model();
    json.writeStringField("status", result.status().id());
    number(json, "objective", result.objective());
    if (bounded) {
      number(json, "lowerBound", result.lowerBound());
      number(json, "gap", result.gap());
    } else {
      json.writeNullField("lowerBound");
      json.writeNullField("gap");
    }
    number(json, "loss", result.loss());
    json.writeNumberField("splits", model.splits());
    json.writeNumberField("leaves", model.leaves());
    json.writeNumberField("depth", model.depth());
    number(json, "seconds", result.elapsed().toNanos() / 1e9);
    json.writeStringField("objectiveName", result.scope().objective());
    json.writeStringField("target", result.model().target().column());
    json.writeNumberField("rows", result.scope().rows());
    if (result.scope().limits().maxSplits().isPresent()) {
      json.writeNumberField("maxSplits", result.scope().limits().maxSplits().getAsInt());
    }
    for (String term : List.of(Terms.LIMIT, Terms.TIME_POINTS)) {
      if (result.scope().terms().containsKey(term)) {
        number(json, term, Terms.number(result.scope().terms(), term).orElse(0));
      }
    }
    for (String term : List.of(Terms.POSITIVE, Terms.FAIRNESS, Terms.GROUP, Terms.PROTECTED)) {
      if (result.scope().terms().containsKey(term)) {
        json.writeStringField(term, result.scope().terms().get(term));
      }
    }
    for (Map.Entry<String, Double> finding : result.findings().entrySet()) {
      number(json, finding.getKey(), finding.getValue());
    }
    if (result.guess().isPresent()) {
      GuessJson.write(json, result.guess().get());
    }
  }

  static String infeasible(InfeasibleException fault) {
    return line(
        json -> {
          json.writeStringField("status", fault.stoppedBy().map(Status::id).orElse("infeasible"));
          for (String name :
              List.of(
                  "objective",
                  "lowerBound",
                  "gap",
                  "loss",
                  "splits",
                  "leaves",
                  "depth",
                  "seconds")) {
            json.writeNullField(name);
          }
          json.writeStringField("message", fault.getMessage());
        });
  }

  static String of(Evaluation evaluation) {
    return line(
        json -> {
          json.writeNumberField("rows", evaluation.rows());
          number(json, "loss", evaluation.loss());
          for (Map.Entry<String, Double> metric : evaluation.metrics().entrySet()) {
            number(json, metric.getKey(), metric.getValue());
          }
          if (evaluation.positive().isPresent()) {
            json.writeStringField("positive", evaluation.positive().get());
          }
        });
  }

  /** The bounds over time, from a file of what {@code fit --stream} printed. */
  static List<Report.Moment> history(Path file) {
    List<Report.Moment> moments = new ArrayList<>();
    try (JsonParser json = JSON.createParser(file.toFile())) {
      while (json.nextToken() != null) {
        Map<String, Double> numbers = new HashMap<>();
        while (json.nextValue() != null && !json.getParsingContext().inRoot()) {
          if (json.currentToken().isNumeric() && Double.isFinite(json.getDoubleValue())) {
            numbers.put(json.currentName(), json.getDoubleValue());
          }
          json.skipChildren();
        }
        ToDoubleFunction<String> field =
            name ->
                Optional.ofNullable(numbers.get(name))
                    .orElseThrow(
                        () ->
                            new BadInputException(
                                "%s, line %d: there is no %s. Give a file of what fit --stream printed for the exact search."
                                    .formatted(file, moments.size() + 1, name)));
        moments.add(
            new Report.Moment(
                field.applyAsDouble("seconds"),
                field.applyAsDouble("objective"),
                field.applyAsDouble("lowerBound")));
      }
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          file + " is not JSON. Give a file of what fit --stream printed.", e);
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + file + ". Check the path.", e);
    }
    if (moments.isEmpty()) {
      throw new BadInputException(file + " is empty. Give a file of what fit --stream printed.");
    }
    return moments;
  }

  private static void number(JsonGenerator json, String name, double value) throws IOException {
    json.writeFieldName(name);
    json.writeNumber(Numbers.text(value));
  }

  private static String line(Fields fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }
}
