package dev.exactree.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import dev.exactree.Exactree;
import dev.exactree.io.Tables;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Table;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The warm JVM behind the benchmark scripts. It greets with the names that can be ablated, then
 * answers each line of standard input, a flat JSON object for {@link TimedFit}, with one line.
 */
public final class Worker {
  private static final JsonFactory JSON = new JsonFactory();

  private final JsonGenerator out;
  private String file = "";
  private @Nullable Table table;

  private Worker(JsonGenerator out) {
    this.out = out;
  }

  /** Serves until standard input ends. */
  public static void main(String[] args) throws IOException {
    Worker worker = new Worker(JSON.createGenerator(System.out));
    worker.greet();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      worker.answer(parse(line));
    }
  }

  private void greet() throws IOException {
    out.writeStartObject();
    out.writeStringField("java", Runtime.version().toString());
    writeNames("strategies", Exactree.strategies());
    writeNames("switches", Exactree.switches());
    endLine();
  }

  private void answer(Map<String, String> request) throws IOException {
    out.writeStartObject();
    try {
      new TimedFit(request, table(Objects.requireNonNull(request.get("path")))).run(out);
    } catch (BadInputException e) {
      out.writeStringField("error", e.getMessage());
    }
    endLine();
  }

  private Table table(String wanted) {
    if (table == null || !wanted.equals(file)) {
      table = Tables.read(Path.of(wanted));
      file = wanted;
    }
    return table;
  }

  private void writeNames(String field, List<String> names) throws IOException {
    out.writeFieldName(field);
    out.writeArray(names.toArray(String[]::new), 0, names.size());
  }

  private void endLine() throws IOException {
    out.writeEndObject();
    out.writeRaw('\n');
    out.flush();
  }

  private static Map<String, String> parse(String line) throws IOException {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser parser = JSON.createParser(line)) {
      parser.nextToken();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        fields.put(name, parser.getText());
      }
    }
    return fields;
  }
}
