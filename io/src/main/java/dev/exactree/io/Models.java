package dev.exactree.io;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Result;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Saves and loads models, with what was proved of them, as versioned JSON. A file holds no timings
 * or warnings, so the same fit always gives the same bytes.
 */
public final class Models {
  /** The version of the format that this release writes, and the latest that it reads. */
  static final int FORMAT = 1;

  /** The value of the {@code type} field, which tells our files from other JSON. */
  static final String TYPE = "exactree-model";

  private Models() {}

  /**
   * Saves a result. The file changes all at once or not at all.
   *
   * @throws BadInputException if the file cannot be written
   */
  public static void save(Result<?> result, Path file) {
    try {
      AtomicFiles.write(file, ModelWriter.toJson(result));
    } catch (IOException e) {
      throw FileFaults.writing(file.toString(), e);
    }
  }

  /** What {@link #save} would write. */
  public static String toJson(Result<?> result) {
    try {
      return new String(ModelWriter.toJson(result), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads what {@link #toJson} gave.
   *
   * @throws BadInputException if it is no model that this release reads
   */
  public static Result<?> fromJson(String json) {
    try {
      return ModelReader.read(
          new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)), "The text");
    } catch (IOException e) {
      throw FileFaults.reading("the text", e);
    }
  }

  /**
   * Tries, before a long fit, whether {@link #save} could write here. Changes nothing.
   *
   * @throws BadInputException if it could not
   */
  public static void checkWritable(Path file) {
    try {
      AtomicFiles.probe(file);
    } catch (IOException e) {
      throw FileFaults.writing(file.toString(), e);
    }
  }

  /**
   * Loads a result of any kind. Its elapsed time is zero, and it has no warnings.
   *
   * @throws BadInputException if the file is unreadable, damaged, not a model, or of a later format
   */
  public static Result<?> load(Path file) {
    try (InputStream bytes = Files.newInputStream(file)) {
      return ModelReader.read(bytes, file.toString());
    } catch (IOException e) {
      throw FileFaults.reading(file.toString(), e);
    }
  }

  /**
   * Loads a result whose model predicts {@code Classification.class}, {@code Double.class} or
   * {@code SurvivalCurve.class}.
   *
   * @throws BadInputException as {@link #load(Path)} does, or if it predicts something else
   */
  @SuppressWarnings("unchecked") // The target's type fixes P.
  public static <P> Result<P> load(Path file, Class<P> prediction) {
    Result<?> result = load(file);
    Class<?> found = result.model().target().type();
    if (found != prediction) {
      throw new BadInputException(
          "The model in %s does not predict a %s. Load it with %s.class."
              .formatted(file, prediction.getSimpleName(), found.getSimpleName()));
    }
    return (Result<P>) result;
  }
}
