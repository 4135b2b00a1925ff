package org.arcbound.io.internal.files;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/** The one place where bytes become text: gzip, byte-order marks and UTF-16 are handled here. */
public final class TextFiles {

  private static final int MAX_TABLE = 256 << 20;

  private TextFiles() {}

  /** A file's unpacked bytes, from the start at each call. */
  @FunctionalInterface
  public interface Source {
    InputStream open() throws IOException;
  }

  /** Opens a text file, positioned after its byte-order mark. */
  public static Reader open(Path file) throws IOException {
    return open(() -> unpacked(file), null);
  }

  /** Opens text in the encoding that {@link #encodingOf} has found, or else in its mark's. */
  public static Reader open(Source source, @Nullable Charset encoding) throws IOException {
    BOMInputStream in = afterMark(source);
    try {
      return new InputStreamReader(in, encoding == null ? markedEncoding(in) : encoding);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Returns a table's bytes for several passes. A pipe gives them only once, so they are held. */
  public static Source rereadable(Path file) throws BadFile {
    if (Files.isRegularFile(file)) {
      return () -> unpacked(file);
    }
    try (InputStream in = unpacked(file)) {
      byte[] bytes = in.readNBytes(MAX_TABLE + 4);
      return () -> new ByteArrayInputStream(bytes);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /**
   * Reads a file through, and refuses it if it is too large. Without a mark, what is not valid
   * UTF-8 is taken as Windows-1252. Detectors that go by statistics misread a table with one or two
   * accented names.
   */
  public static Charset encodingOf(Path file, Source source) throws BadFile {
    try (BOMInputStream in = afterMark(source)) {
      Charset marked = markedEncoding(in);
      BoundedInputStream bounded =
          BoundedInputStream.builder().setInputStream(in).setMaxCount(MAX_TABLE + 1L).get();
      boolean valid = true;
      try {
        new InputStreamReader(bounded, marked.newDecoder()).transferTo(Writer.nullWriter());
      } catch (CharacterCodingException e) {
        valid = false;
        bounded.transferTo(OutputStream.nullOutputStream());
      }
      if (bounded.getCount() > MAX_TABLE) {
        throw new BadFile(file, "is larger than " + (MAX_TABLE >> 20) + " MB");
      } else if (!valid && !marked.equals(StandardCharsets.UTF_8)) {
        throw new BadFile(file, "its UTF-16 text is damaged or cut short");
      }
      return valid ? marked : Charset.forName("windows-1252");
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Returns a failure to read a file as a message that names the file once. */
  public static BadFile unreadable(Path file, IOException failure) {
    return failure instanceof BadFile named ? named : new BadFile(file, cause(failure));
  }

  private static InputStream unpacked(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadFile(file, "is a directory, not a file");
    }
    InputStream in = new BufferedInputStream(new Unsized(Files.newInputStream(file)));
    try {
      return firstTwoBytes(in) == GZIPInputStream.GZIP_MAGIC
          ? new BufferedInputStream(new GZIPInputStream(in))
          : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static BOMInputStream afterMark(Source source) throws IOException {
    return BOMInputStream.builder()
        .setInputStream(source.open())
        .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
        .get();
  }

  /** UTF-16 may come without a mark. Half of its first character is then 0. */
  private static Charset markedEncoding(BOMInputStream in) throws IOException {
    if (in.hasBOM()) {
      return Charset.forName(in.getBOMCharsetName());
    }
    int first = firstTwoBytes(in);
    return first <= 0
        ? StandardCharsets.UTF_8
        : first <= 0xff
            ? StandardCharsets.UTF_16LE
            : (first & 0xff) == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }

  /** Returns them with the first one lowest, or a negative number if there are fewer. */
  private static int firstTwoBytes(InputStream in) throws IOException {
    in.mark(2);
    int both = in.read() | (in.read() << 8);
    in.reset();
    return both;
  }

  /** Says in plain words why a file could not be read or written. */
  public static String cause(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof EOFException || failure instanceof ZipException) {
      return "the gzip data is damaged or cut short";
    }
    if (failure instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return String.valueOf(failure.getMessage());
  }

  /** Hides the size query, which fails on pipes such as standard input. */
  private static final class Unsized extends FilterInputStream {
    Unsized(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      // Not 0, or a gzip file of several members would seem to end after the first.
      return 1;
    }
  }
}
