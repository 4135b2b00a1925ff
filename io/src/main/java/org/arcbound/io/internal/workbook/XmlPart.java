package org.arcbound.io.internal.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.files.TextFiles;

/**
 * Streams the elements of one part of a workbook. Names are taken without their namespaces, which
 * are all that differs between strict and transitional OOXML here.
 */
final class XmlPart implements AutoCloseable {
  private static final long MOST_IN_ITEM = 16L << 20;
  private static final int DEEPEST = 100;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final Path file;
  private final int itemDepth;
  private final ZipFile zip;
  private final XMLStreamReader xml;
  private int depth;
  private long inItem;

  /**
   * Opens a part. The size of each element at {@code itemDepth}, such as a row, is limited; with 0,
   * that of the whole part is.
   */
  XmlPart(Path file, String part, int itemDepth) throws BadFile {
    this.file = file;
    this.itemDepth = itemDepth;
    try {
      zip = new ZipFile(file.toFile());
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      xml = factory.createXMLStreamReader(new Metered(zip.getInputStream(zip.getEntry(part))));
    } catch (IOException | XMLStreamException | RuntimeException e) {
      close();
      throw damaged();
    }
  }

  /** Moves to the next element that lies inside the open one at a depth, if there is one. */
  boolean nextWithin(int outer) throws BadFile {
    while (true) {
      int event = advance();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      } else if (depth < outer || event == XMLStreamConstants.END_DOCUMENT) {
        return false;
      }
    }
  }

  private int advance() throws BadFile {
    int event;
    try {
      event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
    } catch (XMLStreamException | RuntimeException e) {
      throw damaged();
    }
    depth +=
        event == XMLStreamConstants.START_ELEMENT
            ? 1
            : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
    if (depth > DEEPEST) {
      throw damaged();
    } else if (event == XMLStreamConstants.START_ELEMENT && depth <= itemDepth) {
      inItem = 0;
    }
    return event;
  }

  /** Returns the present element's depth, which is 1 for the root. */
  int depth() {
    return depth;
  }

  boolean is(String element) {
    return xml.getLocalName().equals(element);
  }

  /** Returns an attribute of the present element, or nothing. */
  String attribute(String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  boolean flag(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  /** Parses a count, or returns a default for no text. */
  int count(String text, int otherwise) throws BadFile {
    try {
      return text.isEmpty()
          ? otherwise
          : Math.toIntExact(Integer.toUnsignedLong(Integer.parseUnsignedInt(text.strip())));
    } catch (NumberFormatException | ArithmeticException e) {
      throw damaged();
    }
  }

  /** Reads the present element's text, in which {@code _x000D_} stands for a carriage return. */
  String text() throws BadFile {
    String text;
    try {
      text = xml.getElementText();
    } catch (XMLStreamException | RuntimeException e) {
      throw damaged();
    }
    depth--;
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        String.valueOf((char) Integer.parseInt(code.group(1), 16))));
  }

  /** Reads a text that may have runs in several fonts, without its guides to pronunciation. */
  String richText() throws BadFile {
    StringBuilder text = new StringBuilder();
    boolean guide = false;
    for (int outer = depth; nextWithin(outer); ) {
      guide = depth == outer + 1 ? is("rPh") : guide;
      if (is("t") && !guide) {
        text.append(text());
      }
    }
    return text.toString();
  }

  BadFile damaged() {
    return inItem > MOST_IN_ITEM
        ? new BadFile(
            file,
            "unpacked, a row, a text or the styles are larger than " + (MOST_IN_ITEM >> 20) + " MB")
        : Archive.damaged(file);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(zip);
  }

  private final class Metered extends ProxyInputStream {
    Metered(InputStream in) {
      super(in);
    }

    @Override
    protected void afterRead(int count) throws IOException {
      inItem += count;
      if (inItem > MOST_IN_ITEM) {
        throw damaged();
      }
    }
  }
}
