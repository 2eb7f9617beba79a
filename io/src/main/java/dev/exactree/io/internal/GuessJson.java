package dev.exactree.io.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.exactree.model.Guess;
import java.io.IOException;

/** Writes a guess alike in saved models and in the command's output. */
public final class GuessJson {
  private GuessJson() {}

  /** Writes the field {@code guess} of the current object. */
  public static void write(JsonGenerator json, Guess guess) throws IOException {
    json.writeObjectFieldStart("guess");
    json.writeStringField("cuts", Text.id(guess.cuts()));
    json.writeNumberField("splits", guess.splits());
    json.writeBooleanField("depth", guess.depth());
    json.writeBooleanField("bounds", guess.bounds());
    if (guess.referenceLoss().isPresent()) {
      json.writeNumberField("referenceLoss", guess.referenceLoss().getAsDouble());
    }
    json.writeBooleanField("finished", guess.finished());
    json.writeNumberField("lowerBound", guess.lowerBound());
    json.writeEndObject();
  }
}
