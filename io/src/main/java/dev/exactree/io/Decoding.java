package dev.exactree.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Turns fields into text. Where neither the file nor the user names an encoding, fields arrive as
 * bytes. Each is then UTF-8 if it can be, and else Windows-1252, unless it looks like no Western
 * language.
 */
final class Decoding {
  /**
   * Stands for bytes that do not decode, so that the fault is reported where its line is known. No
   * real text holds it.
   */
  static final char UNDECODABLE = '\0';

  private static final Pattern NOT_WESTERN =
      Pattern.compile("[\\x80-\\xff]{3}|[\\x81\\x8d\\x8f\\x90\\x9d]");

  private final Source source;
  private final Optional<Charset> known;
  private boolean noted;

  Decoding(Source source, Optional<Charset> known) {
    this.source = source;
    this.known = known;
  }

  /** Accents come out composed, however they were stored. */
  String text(String field, int line) {
    boolean plain = true;
    for (int i = 0; i < field.length(); i++) {
      plain &= (char) (field.charAt(i) - 1) < 0x7f;
    }
    if (plain) {
      return field;
    }
    if (field.indexOf(UNDECODABLE) >= 0) {
      throw undecodable(line);
    }
    return Normalizer.normalize(
        known.isPresent() ? field : guess(field, line), Normalizer.Form.NFC);
  }

  private String guess(String field, int line) {
    byte[] bytes = field.getBytes(ISO_8859_1);
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (NOT_WESTERN.matcher(field).find()) {
        throw undecodable(line);
      }
      String text = new String(bytes, Charset.forName("windows-1252"));
      if (!noted) {
        source.notes.add(
            "Text that is not UTF-8 was read as Windows-1252, such as %s on line %d. If that is wrong, give --encoding."
                .formatted(Text.excerpt(text), line));
      }
      noted = true;
      return text;
    }
  }

  private BadInputException undecodable(int line) {
    return source.fault(
        line,
        "the bytes here are not %s text. Name the file's encoding, as in --encoding windows-1251, or save it as CSV in UTF-8."
            .formatted(known.orElse(UTF_8).name()));
  }
}
