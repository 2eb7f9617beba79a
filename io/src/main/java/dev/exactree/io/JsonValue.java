package dev.exactree.io;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A parsed JSON value and its place in the document. Each accessor throws {@link
 * BadInputException}, naming that place, if the value is absent or of another type.
 */
final class JsonValue {
  private final String path;
  private final @Nullable Object value;

  private JsonValue(String path, @Nullable Object value) {
    this.path = path;
    this.value = value;
  }

  /** The one value in a document. */
  static JsonValue parse(JsonParser parser) throws IOException {
    Object document = parser.nextToken() == null ? null : current(parser);
    if (parser.nextToken() != null) {
      throw new JsonParseException(parser, "More follows the document");
    }
    return new JsonValue("", document);
  }

  private static @Nullable Object current(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> fields = new HashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String name = parser.currentName();
          parser.nextToken();
          fields.put(name, current(parser));
        }
        yield fields;
      }
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(current(parser));
        }
        yield items;
      }
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  /** A field of this object, which may be absent. */
  JsonValue get(String name) {
    Object field = value instanceof Map<?, ?> fields ? fields.get(name) : null;
    return new JsonValue(path.isEmpty() ? name : path + "." + name, field);
  }

  boolean isPresent() {
    return value != null;
  }

  boolean is(String text) {
    return text.equals(value);
  }

  List<JsonValue> items() {
    if (value instanceof List<?> items) {
      return IntStream.range(0, items.size())
          .mapToObj(i -> new JsonValue(path + "[" + i + "]", items.get(i)))
          .toList();
    }
    throw expected("a list");
  }

  String text() {
    if (value instanceof String text) {
      return text;
    }
    throw expected("text");
  }

  Optional<String> optionalText() {
    return isPresent() ? Optional.of(text()) : Optional.empty();
  }

  double[] numbers() {
    return items().stream().mapToDouble(JsonValue::number).toArray();
  }

  /** The items of a list that is not empty. */
  List<JsonValue> someItems() {
    List<JsonValue> items = items();
    if (items.isEmpty()) {
      throw expected("a list that is not empty");
    }
    return items;
  }

  List<Double> numbers(int count) {
    List<Double> numbers = items().stream().map(JsonValue::number).toList();
    if (numbers.size() != count) {
      throw expected(Text.count(count, "number"));
    }
    return numbers;
  }

  List<String> texts() {
    return items().stream().map(JsonValue::text).toList();
  }

  /** The fields of this object, of which there are none if it is absent. */
  <T> Map<String, T> byName(Function<JsonValue, T> reader) {
    if (!isPresent()) {
      return Map.of();
    }
    if (value instanceof Map<?, ?> fields) {
      return fields.keySet().stream()
          .map(String::valueOf)
          .collect(Collectors.toMap(name -> name, name -> reader.apply(get(name))));
    }
    throw expected("an object");
  }

  boolean flag() {
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw expected("true or false");
  }

  double number() {
    if (value instanceof Double number && Double.isFinite(number)) {
      return number;
    }
    throw expected("a finite number");
  }

  int count() {
    if (value instanceof Double number && number >= 0 && number == number.intValue()) {
      return number.intValue();
    }
    throw expected("a whole number of 0 or more");
  }

  <E extends Enum<E>> E oneOf(E[] constants) {
    for (E constant : constants) {
      if (is(Text.id(constant))) {
        return constant;
      }
    }
    throw expected("one of " + Arrays.stream(constants).map(Text::id).toList());
  }

  BadInputException expected(String what) {
    return new BadInputException("'" + path + "' should be " + what + ".");
  }
}
