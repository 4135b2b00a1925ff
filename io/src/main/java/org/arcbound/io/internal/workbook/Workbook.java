package org.arcbound.io.internal.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.files.TextFiles;

/**
 * An Excel workbook: its sheets, and the texts and formats that they share.
 *
 * <p>It is read from its XML. The libraries that stream workbooks refuse strict OOXML, or do not
 * show merged cells, hidden rows and whether a formula was ever calculated.
 */
public final class Workbook {
  /** What a text takes in memory beside its characters. */
  private static final int TEXT_BYTES = 56;

  final Archive archive;
  final List<String> texts = new ArrayList<>();
  private final List<Sheet> sheets = new ArrayList<>();
  private NumberFormats formats = NumberFormats.NONE;
  private boolean awaitsCalculation;

  private Workbook(Archive archive) {
    this.archive = archive;
  }

  /** Returns whether a file is a workbook by its first bytes, and refuses one in the old format. */
  public static boolean isWorkbook(Path file) throws BadFile {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = Arrays.copyOf(in.readNBytes(8), 8);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
    if (head[0] == (byte) 0xd0 && head[1] == (byte) 0xcf && head[2] == 0x11) {
      throw new BadFile(
          file, "is an old or a locked Excel workbook; save it as .xlsx with no password");
    }
    return head[0] == 'P' && head[1] == 'K' && head[2] == 3;
  }

  /** Checks a workbook's size, and returns its sheets of cells. */
  public static List<Sheet> sheets(Path file) throws BadFile {
    try {
      return new Workbook(new Archive(file)).read();
    } catch (BadFile e) {
      throw e;
    } catch (IOException | IllegalArgumentException e) {
      throw Archive.damaged(file);
    }
  }

  private List<Sheet> read() throws BadFile {
    String main =
        archive.relationships("").values().stream()
            .filter(link -> link.kind().equals("officeDocument"))
            .map(Archive.Relationship::target)
            .findFirst()
            .orElse("xl/workbook.xml");
    Map<String, Archive.Relationship> links = archive.relationships(main);
    try (XmlPart xml = archive.open(main, 0)) {
      while (xml.nextWithin(0)) {
        awaitsCalculation |= xml.is("calcPr") && xml.flag("fullCalcOnLoad");
        Archive.Relationship link = xml.is("sheet") ? links.get(xml.attribute("id")) : null;
        if (link != null && link.kind().equals("worksheet")) {
          boolean hidden = List.of("hidden", "veryHidden").contains(xml.attribute("state"));
          sheets.add(new Sheet(this, xml.attribute("name"), link.target(), hidden));
        }
      }
    }
    for (Archive.Relationship link : links.values()) {
      if (link.kind().equals("sharedStrings") && archive.has(link.target()) && texts.isEmpty()) {
        readTexts(link.target());
      } else if (link.kind().equals("styles") && archive.has(link.target())) {
        try (XmlPart xml = archive.open(link.target(), 0)) {
          formats = NumberFormats.read(xml);
        }
      }
    }
    return sheets;
  }

  private void readTexts(String part) throws BadFile {
    long room = Runtime.getRuntime().maxMemory() / 4;
    try (XmlPart xml = archive.open(part, 2)) {
      while (xml.nextWithin(0)) {
        if (xml.is("si")) {
          String text = xml.richText();
          texts.add(text);
          room -= TEXT_BYTES + 2L * text.length();
        }
        if (room < 0) {
          throw new BadFile(
              archive.file,
              "the workbook's texts need over a quarter of the Java heap; allow more with JAVA_OPTS=-Xmx, or save the tables as CSV");
        }
      }
    }
  }

  NumberFormats formats() {
    return formats;
  }

  /** Returns whether its writer has asked that all formulas be calculated when it is opened. */
  boolean awaitsCalculation() {
    return awaitsCalculation;
  }
}
