package dev.exactree.io;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/**
 * A message in the wire format of Protocol Buffers. The library would add a megabyte, and a warning
 * on Java 25, for these few lines.
 */
final class Message {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  Message add(int field, long number) {
    varint((long) field << 3);
    varint(number);
    return this;
  }

  Message add(int field, byte[] content) {
    varint(((long) field << 3) | 2);
    varint(content.length);
    bytes.writeBytes(content);
    return this;
  }

  Message add(int field, String text) {
    return add(field, text.getBytes(StandardCharsets.UTF_8));
  }

  Message add(int field, Message inner) {
    return add(field, inner.toBytes());
  }

  byte[] toBytes() {
    return bytes.toByteArray();
  }

  private void varint(long number) {
    long rest = number;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes.write((int) (rest & 0x7F) | 0x80);
    }
    bytes.write((int) rest);
  }
}
