package dev.exactree.io;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.exactree.model.Linear;
import dev.exactree.model.Schema;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Weighted sums, and lists of numbers, in a model file. */
final class SumJson {
  private SumJson() {}

  static void write(JsonGenerator json, Linear sum) throws IOException {
    json.writeArrayFieldStart("sum");
    for (Linear.Term term : sum.terms()) {
      json.writeStartObject();
      json.writeStringField("column", term.column());
      if (term.level().isPresent()) {
        json.writeStringField("level", term.level().get());
      } else {
        json.writeNumberField("fill", term.fill());
      }
      json.writeNumberField("weight", term.weight());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** The {@code sum} of an object. */
  static Linear read(JsonValue owner, Schema schema) {
    return new Linear(
        owner.get("sum").someItems().stream()
            .map(
                term -> {
                  Schema.Field field =
                      schema
                          .field(term.get("column").text())
                          .orElseThrow(
                              () -> term.get("column").expected("the name of one of the columns"));
                  boolean category = field.kind() == Schema.Kind.CATEGORY;
                  return new Linear.Term(
                      field.name(),
                      category ? Optional.of(term.get("level").text()) : Optional.empty(),
                      term.get("weight").number(),
                      category ? 0 : term.get("fill").number());
                })
            .toList());
  }

  static void write(JsonGenerator json, String name, List<? extends Number> values)
      throws IOException {
    json.writeFieldName(name);
    write(json, values);
  }

  static void write(JsonGenerator json, List<? extends Number> values) throws IOException {
    json.writeStartArray();
    for (Number value : values) {
      if (value instanceof Integer whole) {
        json.writeNumber(whole);
      } else {
        json.writeNumber(value.doubleValue());
      }
    }
    json.writeEndArray();
  }
}
