package dev.exactree.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Result;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whatever the bytes, a reader gives a result or a {@link BadInputException}. */
class ArbitraryBytesTest {
  private static final String ALPHABET = "019.,;-/:%\"'{}[]?@eE \t\r\n\\";

  @Property(seed = "1", tries = 3000)
  void tablesFromDamagedFiles(@ForAll long seed) throws IOException {
    String csv = "Title\nn;on;y\n1.234,5 €;31.01.2026 10:15;\"a\nb\"\n(2,5);1 Feb 26;NA\n";
    List<byte[]> files =
        List.of(
            csv.getBytes(UTF_8),
            csv.getBytes(StandardCharsets.UTF_16),
            TablesTest.gzip(csv),
            "@relation r\n@attribute 'a' {x,'y z'}\n@attribute n real\n@attribute d date\n@data\n'y z',1,2026-01-31\nx,?,?\n"
                .getBytes(UTF_8),
            Workbooks.of("<t>a</t>|<t>b</t>", "46053d|0.07%"));
    Random random = new Random(seed);
    checkTable(damaged(files.get(random.nextInt(files.size())), random));
  }

  @Property(seed = "1", tries = 1000)
  void tablesFromNoise(@ForAll byte[] bytes) {
    checkTable(bytes);
  }

  @Property(seed = "1", tries = 3000)
  void modelsFromDamagedFilesAndNoise(@ForAll long seed, @ForAll byte[] noise) throws IOException {
    byte[] whole = Files.readAllBytes(Path.of("src/test/resources/format-1.json"));
    for (byte[] bytes : List.of(noise, damaged(whole, new Random(seed)))) {
      try {
        Result<?> result = ModelReader.read(new ByteArrayInputStream(bytes), "m.json");
        for (Export.Format format : Export.Format.values()) {
          assertThat(Export.of(result, format).content()).isNotEmpty();
        }
      } catch (BadInputException e) {
        assertThat(e).hasMessageEndingWith(".");
      }
    }
  }

  private static void checkTable(byte[] bytes) {
    try {
      assertThat(TablesTest.read(bytes, ReadOptions.defaults()).rows()).isPositive();
    } catch (BadInputException e) {
      assertThat(e).hasMessageContaining("t.csv");
    }
  }

  private static byte[] damaged(byte[] whole, Random random) {
    byte[] bytes =
        Arrays.copyOf(
            whole, random.nextInt(8) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      bytes[random.nextInt(bytes.length)] =
          (byte)
              (random.nextInt(4) == 0
                  ? random.nextInt(256)
                  : ALPHABET.charAt(random.nextInt(ALPHABET.length())));
    }
    return bytes;
  }
}
