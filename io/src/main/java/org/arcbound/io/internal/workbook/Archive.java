package org.arcbound.io.internal.workbook;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;
import org.arcbound.io.internal.files.BadFile;

/** A workbook's zip archive, which has been checked for its size and its checksums. */
final class Archive {
  private static final long MOST_BYTES = 256L << 20;
  private static final int MOST_PARTS = 10_000;

  final Path file;

  /** The parts' names by their lower case, since programs differ in how they spell them. */
  private final Map<String, String> parts = new HashMap<>();

  /** A link from one part to another. Its kind is the last word of its type, such as styles. */
  record Relationship(String kind, String target) {}

  /** Unpacks the file once without keeping it. */
  Archive(Path file) throws IOException {
    this.file = file;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry("[Content_Types].xml") == null) {
        throw new BadFile(
            file, "is an archive, but no Excel workbook; save it as .xlsx, or unpack it");
      } else if (zip.size() > MOST_PARTS) {
        throw new BadFile(file, "the workbook has over " + MOST_PARTS + " parts");
      }
      long room = MOST_BYTES;
      for (ZipEntry part : Collections.list(zip.entries())) {
        parts.put(part.getName().toLowerCase(Locale.ROOT), part.getName());
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
          room -= in.skip(room + 1);
          if (room < 0) {
            throw new BadFile(
                file, "unpacked, the workbook is larger than " + (MOST_BYTES >> 20) + " MB");
          } else if (in.getChecksum().getValue() != part.getCrc()) {
            throw damaged(file);
          }
        }
      }
    }
  }

  boolean has(String part) {
    return parts.containsKey(part.toLowerCase(Locale.ROOT));
  }

  /** Opens a part; see {@link XmlPart} for the depth. */
  XmlPart open(String part, int itemDepth) throws BadFile {
    String name = parts.get(part.toLowerCase(Locale.ROOT));
    if (name == null) {
      throw damaged(file);
    }
    return new XmlPart(file, name, itemDepth);
  }

  /** Returns a part's relationships by their ids. The empty name stands for the whole archive. */
  Map<String, Relationship> relationships(String part) throws BadFile {
    int slash = part.lastIndexOf('/') + 1;
    Map<String, Relationship> found = new LinkedHashMap<>();
    try (XmlPart xml =
        open(part.substring(0, slash) + "_rels/" + part.substring(slash) + ".rels", 0)) {
      while (xml.nextWithin(0)) {
        String type = xml.attribute("Type");
        String target = xml.attribute("Target");
        String path =
            target.startsWith("/") ? target.substring(1) : part.substring(0, slash) + target;
        found.put(
            xml.attribute("Id"),
            new Relationship(
                type.substring(type.lastIndexOf('/') + 1),
                Objects.toString(FilenameUtils.normalize(path, true), "")));
      }
    }
    return found;
  }

  static BadFile damaged(Path file) {
    return new BadFile(file, "the workbook is damaged or cut short");
  }
}
