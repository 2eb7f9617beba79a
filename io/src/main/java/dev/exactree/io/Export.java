package dev.exactree.io;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A model in another format.
 *
 * @param content the file's bytes; UTF-8 for all formats but ONNX
 * @param notes where the format cannot hold the model exactly, or needs its input in a certain form
 */
@SuppressWarnings("ArrayRecordComponent")
public record Export(byte[] content, List<String> notes) {
  /** What a model can be written as. docs/exports.md says how each is used. */
  public enum Format {
    TEXT("txt"),
    RULES("rules"),
    SVG("svg"),
    DOT("dot"),
    HTML("html"),
    SQL("sql"),
    PMML("pmml"),
    ONNX("onnx"),
    JAVA("java"),
    PYTHON("py"),
    HEATMAP("heatmap.svg"),
    USAGE("csv");

    private final String extension;

    Format(String extension) {
      this.extension = extension;
    }

    /** The format that a file's extension stands for, if any does. */
    public static Optional<Format> of(Path file) {
      String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
      return Arrays.stream(values())
          .filter(format -> name.endsWith("." + format.extension))
          .max(Comparator.comparingInt(format -> format.extension.length()));
    }
  }

  /** Copies the notes. */
  public Export {
    notes = List.copyOf(notes);
  }

  /**
   * Writes a result's model in a format.
   *
   * @throws BadInputException if the format cannot hold this kind of model, or one of its names or
   *     labels
   */
  public static Export of(Result<?> result, Format format) {
    Model<?> model = result.model();
    return switch (format) {
      case TEXT -> of(TreeText.of(model) + "\n" + Verdict.of(result), List.of());
      case RULES -> of(TreeText.rules(model), List.of());
      case SVG -> of(TreePicture.of(model), List.of());
      case DOT -> of(Dot.of(model), List.of());
      case HTML -> Report.of(result).html();
      case SQL -> LabelledLeaves.export(model, Sql::of);
      case PMML -> LabelledLeaves.export(model, Pmml::of);
      case ONNX -> LabelledLeaves.export(model, Onnx::of);
      case JAVA -> LabelledLeaves.export(model, plain -> new JavaSource(plain).export());
      case PYTHON -> LabelledLeaves.export(model, plain -> new PythonSource(plain).export());
      case HEATMAP -> of(Heatmaps.svg(model), List.of());
      case USAGE -> of(Heatmaps.csv(model), List.of());
    };
  }

  static Export of(String text, List<String> notes) {
    return new Export(text.getBytes(StandardCharsets.UTF_8), notes);
  }

  /** The content of any format but ONNX. */
  public String text() {
    return new String(content, StandardCharsets.UTF_8);
  }

  /**
   * Saves the content. The file changes all at once or not at all.
   *
   * @throws BadInputException if it cannot be written
   */
  public void save(Path file) {
    try {
      AtomicFiles.write(file, content);
    } catch (IOException e) {
      throw FileFaults.writing(file.toString(), e);
    }
  }
}
