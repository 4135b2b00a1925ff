package org.arcbound.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.arcbound.model.testing.Fingerprint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstanceFilesTest {
  private static final String DOW =
      """
      MULTIGEN.DAT:
      3 3 1
      1 2 4 10 100 1 1
      1 2 0 -1 7.5 1 2
      2 3 1e1 8 0 1 3
      1 3 6
      """;
  private static final String DAT =
      """
      3 2 2
      2 1 100 10 2
        2 3 -1
        1 0.5 4
      3 2 50 -1 1
        1 2 9
      1 1 -2
      1 2 -1.5
      1 3 3.5
      2 1 -5
      2 2 5
      """;

  @TempDir Path directory;

  private List<String> read(byte[] content) throws IOException {
    return Fingerprint.of(InstanceFiles.read(Files.write(directory.resolve("in"), content)));
  }

  private List<String> read(String content) throws IOException {
    return read(content.getBytes(UTF_8));
  }

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  @Test
  void readsDow() throws IOException {
    assertThat(read(DOW))
        .containsExactly(
            "3 nodes",
            "0>1 f100.0 u10.0 c4.0/Infinity",
            "0>1 f7.5 uInfinity c0.0/Infinity",
            "1>2 f0.0 u8.0 c10.0/Infinity",
            "{0=6.0, 2=-6.0}");
  }

  @Test
  void readsDatWithTheHeadFirstAndDemandsPositive() throws IOException {
    assertThat(read(DAT))
        .containsExactly(
            "3 nodes",
            "0>1 f100.0 u10.0 c0.5/4.0 c3.0/Infinity",
            "1>2 f50.0 uInfinity c2.0/9.0 -",
            "{0=2.0, 1=1.5, 2=-3.5}",
            "{0=5.0, 1=-5.0}");
  }

  @Test
  void tellsTheFormatsApartWhereArcLinesLookAlike() throws IOException {
    assertThat(read("2 1 1\n1 2 3 9 1\n1 2 4")).contains("0>1 f1.0 u9.0 c3.0/Infinity");
    assertThat(read("2 2 1\n1 2 3 9 0\n1 2 3 9 1\n1 2 4")).contains("0>1 f0.0 u9.0 c3.0/Infinity");
    assertThat(read("2 1 1\n2 1 3 9 1\n1 2 4\n1 1 -4\n1 2 4")).contains("0>1 f3.0 u9.0 c2.0/4.0");
    assertThat(read("2 2 1\n1 2 5 9 0\n2 1 3 9 1\n1 2 4\n1 1 -4\n1 2 4"))
        .contains("1>0 f5.0 u9.0 -");
  }

  @ParameterizedTest
  @ValueSource(strings = {DOW, DAT})
  void theWayAFileWasSavedChangesNothing(String text) throws IOException {
    String mark = Character.toString(0xfeff);
    List<byte[]> variants =
        List.of(
            (mark + text).getBytes(UTF_8),
            (mark + text).getBytes(UTF_16LE),
            (mark + text).getBytes(UTF_16BE),
            text.getBytes(UTF_16LE),
            text.getBytes(UTF_16BE),
            text.replace("\n", "\r\n").getBytes(UTF_8),
            text.replace("\n", "\r").getBytes(UTF_8),
            text.replace(" ", "\t").getBytes(UTF_8),
            ("\n" + text.replace("\n", " \n\n")).getBytes(UTF_8),
            text.replace("MULTIGEN.DAT:", "").strip().getBytes(UTF_8),
            ("2026 run of 20 nodes\n# a comment\n" + text).getBytes(UTF_8),
            gzip(text.getBytes(UTF_8)),
            gzip((mark + text).getBytes(UTF_16LE)));
    for (byte[] variant : variants) {
      assertThat(read(variant)).isEqualTo(read(text));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dow|3 3 1|3 4 1|6: expected arc 4 of 4",
        "dow|3 3 1|3 2 1|5: expected commodity 1 of 1",
        "dow|3 3 1|3 3 0|6: the header's commodity count is 0, but more lines follow",
        "dow|3 3 1|3 3 2|6: the file ends before commodity 2 of 2",
        "dow|3 3 1|3 x 1|2: the arc count is not a number: 'x'",
        "dow|3 3 1|3 -3 1|2: the arc count must be a whole number",
        "dow|3 3 1|3 99999999999 1|2: the instance is too large",
        "dow|3 3 1|3 900000 900000|2: the instance is too large",
        "dow|2 3 1e1|2 4 1e1|5: unknown node 4",
        "dow|2 3 1e1|0 3 1e1|5: unknown node 0",
        "dow|2 3 1e1|2 3 -1|5: the unit cost is negative",
        "dow|2 3 1e1|2 3 1e999|5: the unit cost Infinity is outside",
        "dow|7.5|NaN|4: the fixed cost is not a number",
        "dow|7.5|7d|4: the fixed cost is not a number",
        "dow|7.5|7,5|4: the fixed cost is not a number: '7,5' (separate by spaces",
        "dow|1 3 6|1 3 -6|6: the demand is negative",
        "dat|3 2 2|3 3 2|7: expected arc 3 of 3",
        "dat|3 2 2|3 1 2|5: expected a deficit",
        "dat|100 10 2|100 10 1|4: expected arc 2 of 2",
        "dat|100 10 2|100 10 3|2: the arc lists 3 commodities",
        "dat|2 3 -1|1 3 -1|4: arc 1 lists commodity 1 twice",
        "dat|2 3 -1|3 3 -1|3: unknown commodity 3",
        "dat|1 3 3.5|1 3 3|9: commodity 1: supplies of 3.5 do not balance demands of 3",
        "dat|1 3 3.5|1 2 3.5|9: commodity 1 has a second deficit at node 2"
      })
  void namesTheFileTheLineAndTheCause(String format, String from, String to, String message) {
    String text = (format.equals("dow") ? DOW : DAT).replace(from, to);
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(directory.resolve("in") + ":" + message);
  }

  @ParameterizedTest
  @ValueSource(strings = {DOW, DAT})
  void refusesEveryTruncation(String text) throws IOException {
    for (int length = 0; length < text.strip().length(); length++) {
      String cut = text.substring(0, length);
      assertThatThrownBy(() -> read(cut), cut).hasMessageMatching(".*in:\\d+: .+");
    }
    byte[] packed = gzip(text.getBytes(UTF_8));
    assertThatThrownBy(() -> read(Arrays.copyOf(packed, packed.length - 6)))
        .hasMessageContaining("gzip data is damaged or cut short");
  }

  @Test
  void refusesWhatIsNoTextFile() {
    assertThatThrownBy(() -> read(new byte[100])).hasMessageContaining("not a text file");
    assertThatThrownBy(() -> InstanceFiles.read(directory)).hasMessageContaining("directory");
    assertThatThrownBy(() -> InstanceFiles.read(directory.resolve("none")))
        .hasMessageEndingWith("none: no such file or directory");
  }
}
