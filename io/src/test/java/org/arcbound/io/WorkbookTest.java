package org.arcbound.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.arcbound.model.Arc;
import org.arcbound.model.Instance;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  @TempDir Path directory;

  private static void row(Worksheet sheet, int row, Object... cells) {
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] instanceof Number number) {
        sheet.value(row, i, number);
      } else {
        sheet.value(row, i, cells[i].toString());
      }
    }
  }

  private static Worksheet arcs(Workbook book, String name) {
    Worksheet sheet = book.newWorksheet(name);
    row(sheet, 2, "From", "To", "Fixed cost", "Unit cost", "Capacity");
    row(sheet, 3, 1, "B", 1.234, "2,5", 9);
    return sheet;
  }

  private static void demands(Workbook book, String name) {
    Worksheet sheet = book.newWorksheet(name);
    row(sheet, 0, "origin", "destination", "amount");
    row(sheet, 1, 1, "B", 3);
  }

  private Path write(String name, Consumer<Workbook> content) throws IOException {
    try (OutputStream out = Files.newOutputStream(directory.resolve(name));
        Workbook book = new Workbook(out, "test", "1.0")) {
      content.accept(book);
    }
    return directory.resolve(name);
  }

  private Path whole(Consumer<Worksheet> change) throws IOException {
    return write(
        "plan.xlsx",
        book -> {
          change.accept(arcs(book, "Links"));
          demands(book, "Demand");
        });
  }

  /** Returns a copy of a workbook with each part's text changed. */
  static byte[] edited(Path workbook, UnaryOperator<String> change) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in = new ZipFile(workbook.toFile());
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry part : Collections.list(in.entries())) {
        out.putNextEntry(new ZipEntry(part.getName()));
        String text = new String(in.getInputStream(part).readAllBytes(), StandardCharsets.UTF_8);
        out.write(change.apply(text).getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void oneWorkbookOrOneForEachTable() throws IOException {
    Instance expected =
        Instance.builder().arc("1", "B", 1.234, 2.5, 9).commodity("1", "B", 3).build();
    assertThat(InstanceFiles.read(whole(sheet -> {}))).isEqualTo(expected);
    write("x - links.xlsx", book -> arcs(book, "Sheet1"));
    write("x - demands.xlsx", book -> demands(book, "Sheet1"));
    assertThat(InstanceFiles.read(directory)).isEqualTo(expected);
  }

  @Test
  void formulaGivesItsStoredValueOrIsRefused() throws IOException {
    Path file = whole(sheet -> sheet.formula(3, 4, "2*4"));
    assertThatThrownBy(() -> InstanceFiles.read(file))
        .hasMessageContaining(
            "plan.xlsx[Links]:4: column 'Capacity': the formula '=2*4' has no stored value");
    Files.write(file, edited(file, text -> text.replace("</f>", "</f><v>8</v>")));
    assertThat(InstanceFiles.read(file).arcs().get(0).capacity()).isEqualTo(8);
  }

  @Test
  void formatsThatChangeANumbersMeaningAreRefused() {
    for (String format :
        List.of("dd.mm.yyyy", "[h]:mm", "[hh]", "[mm]:ss", "mm:ss.0", "h \"hours\"")) {
      assertThatThrownBy(
              () -> InstanceFiles.read(whole(sheet -> sheet.style(3, 4).format(format).set())))
          .hasMessageContaining("column 'Capacity': is a date, a time or a duration");
    }
    Consumer<Worksheet> currencies =
        sheet -> {
          row(sheet, 4, "B", 1, 5, 1, 9);
          sheet.style(3, 2).format("[$€-407] #,##0").set();
          sheet.style(4, 2).format("[$£-809] #,##0").set();
        };
    assertThatThrownBy(() -> InstanceFiles.read(whole(currencies)))
        .hasMessageContaining("mixes '€' and '£'");
  }

  @Test
  void sizeIsLimitedAfterUnpacking() throws IOException {
    Path file = whole(sheet -> {});
    byte[] far = edited(file, text -> text.replace("r=\"E4\"", "r=\"ZZZZZZ4\""));
    Files.write(file, edited(file, text -> text.replace("Capacity", "x".repeat(20 << 20))));
    assertThatThrownBy(() -> InstanceFiles.read(file)).hasMessageContaining("larger than 16 MB");
    Files.write(file, far);
    assertThatThrownBy(() -> InstanceFiles.read(file))
        .hasMessageContaining("beyond a sheet's last column");
  }

  private Instance read(Consumer<Worksheet> content, UnaryOperator<String> change)
      throws IOException {
    Path file = whole(content);
    return InstanceFiles.read(Files.write(file, edited(file, change)));
  }

  @Test
  void zeroIsAFormulasValueUnlessTheWorkbookAwaitsCalculation() throws IOException {
    UnaryOperator<String> zero = text -> text.replace("</f>", "</f><v>0</v>");
    assertThat(read(sheet -> sheet.formula(3, 2, "1-1"), zero).arcs().get(0).fixedCost()).isZero();
    UnaryOperator<String> awaiting =
        text ->
            zero.apply(text).replace("</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>");
    assertThatThrownBy(() -> read(sheet -> sheet.formula(3, 2, "5*100"), awaiting))
        .hasMessageContaining("no stored value");
    // No column that is read depends on this one.
    assertThat(read(sheet -> sheet.formula(3, 7, "5*100"), awaiting).arcs().size()).isOne();
  }

  @Test
  void stylesAndCellReferencesMayBeMissing() throws IOException {
    Instance plain = InstanceFiles.read(whole(sheet -> {}));
    assertThat(read(sheet -> {}, text -> text.replace("styles.xml", "gone.xml"))).isEqualTo(plain);
    assertThat(read(sheet -> {}, text -> text.replaceAll(" r=\"[A-Z]*\\d+\"", "")))
        .isEqualTo(plain);
  }

  @Test
  void sharedTextsMayBeLargeInAll() throws IOException {
    String more = ("<si><t>" + "x".repeat(1 << 20) + "</t></si>").repeat(17);
    assertThat(read(sheet -> {}, text -> text.replace("</sst>", more + "</sst>")).arcs().size())
        .isOne();
  }

  @Test
  void mergedCellsFillTheRowsOfDataButNoHeaderAndNoTotal() throws IOException {
    Consumer<Worksheet> content =
        sheet -> {
          row(sheet, 0, "From", "To", "Fixed cost", "Unit cost", "Capacity");
          row(sheet, 1, "", "", "(€)", "(€/t)", "(t)");
          row(sheet, 2, 1, "B", 5, 1, 9);
          row(sheet, 3, "", "C", 7, 1, "");
          row(sheet, 4, "Total", "", 12);
          sheet.range(0, 0, 1, 0).merge();
          sheet.range(2, 0, 3, 0).merge();
          sheet.range(2, 4, 3, 4).merge();
          sheet.range(4, 0, 4, 1).merge();
        };
    assertThat(InstanceFiles.read(whole(content)).arcs().castToList())
        .containsExactly(Arc.of(0, 1, 5, 1, 9), Arc.of(0, 2, 7, 1, 9));
  }
}
