package org.arcbound.io.internal.csv;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.files.TextFiles;
import org.arcbound.io.internal.table.Records;
import org.arcbound.io.internal.table.TableSource;

/** A CSV file as a table's source. */
public final class CsvFile implements TableSource {
  private final Path file;
  private final TextFiles.Source bytes;
  private final Charset encoding;

  /** Reads the file through, and refuses it if it is too large. */
  public CsvFile(Path file) throws BadFile {
    this.file = file;
    bytes = TextFiles.rereadable(file);
    encoding = TextFiles.encodingOf(file, bytes);
  }

  @Override
  public String place() {
    return file.toString();
  }

  @Override
  public List<Character> delimiters() {
    return List.of(',', ';', '\t', '|');
  }

  @Override
  public Records open(char delimiter, long header) throws BadFile {
    return new CsvRecords(file, bytes, encoding, delimiter);
  }
}
