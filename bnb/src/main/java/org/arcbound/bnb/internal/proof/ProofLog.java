package org.arcbound.bnb.internal.proof;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * All writers' records, in the order in which a search has taken them in. If its stream fails, the
 * search goes on.
 */
public final class ProofLog {

  /**
   * How far a log has got.
   *
   * @param checksum the CRC-32C of its bytes
   * @param writers the numbers that have been given out
   */
  public record Mark(long length, int checksum, int writers) {}

  private final OutputStream out;
  private final CRC32C checksum = new CRC32C();
  private long length;
  private int writers;
  private @Nullable IOException failure;

  /** Begins a log whose writers get numbers from one on. */
  public ProofLog(OutputStream out, int firstWriter) {
    this.out = out;
    writers = firstWriter;
  }

  /**
   * Takes up where an earlier log had got, and returns whether these are its bytes.
   *
   * @param copies whether they are not in this one's stream yet
   */
  public synchronized boolean goOnFrom(Mark mark, InputStream earlier, boolean copies)
      throws IOException {
    for (boolean more = true; more && length < mark.length; ) {
      byte[] chunk = earlier.readNBytes((int) Math.min(1 << 20, mark.length - length));
      (copies ? out : OutputStream.nullOutputStream()).write(chunk);
      checksum.update(chunk);
      length += chunk.length;
      more = chunk.length > 0;
    }
    writers = mark.writers;
    return mark.equals(mark());
  }

  public synchronized int newWriter() {
    return writers++;
  }

  public synchronized void append(byte[] records) {
    try {
      if (failure == null && records.length > 0) {
        out.write(records);
        checksum.update(records);
        length += records.length;
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  /** Returns null if records have been lost. */
  public synchronized @Nullable Mark mark() {
    return failure == null ? new Mark(length, (int) checksum.getValue(), writers) : null;
  }

  /** Fails as the stream has, if it has. */
  public synchronized void checkWhole() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }
}
