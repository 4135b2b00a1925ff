package org.arcbound.certificate;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.zip.GZIPInputStream;

/**
 * Reads the numbers in a certificate's compressed body, and refuses any that is out of its range.
 */
final class Input implements Closeable {
  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int next;
  private int end;

  Input(InputStream compressed) throws IOException {
    InputStream unsized =
        new FilterInputStream(compressed) {
          // The unpacker asks how much is left, which a pipe cannot tell.
          @Override
          public int available() {
            return 1;
          }
        };
    in = new GZIPInputStream(unsized, buffer.length);
  }

  static CertificateException damaged(String how) {
    return new CertificateException("it is damaged, or is for another instance: " + how);
  }

  private int nextByte() throws IOException {
    if (isAtEnd()) {
      throw new EOFException();
    }
    return buffer[next++] & 0xff;
  }

  /** Returns whether all has been read. The checksum has then been compared. */
  boolean isAtEnd() throws IOException {
    if (next == end) {
      next = 0;
      end = Math.max(0, in.read(buffer));
    }
    return end == 0;
  }

  /** Reads seven bits from each byte, the lowest first, until one has no eighth. */
  long whole() throws IOException {
    long value = 0;
    for (int shift = 0; shift < 63; shift += 7) {
      int part = nextByte();
      value |= (long) (part & 0x7f) << shift;
      if (part < 0x80) {
        return value;
      }
    }
    throw damaged("a number is too long");
  }

  /** Reads 0, −1, 1, −2 and so on from 0, 1, 2, 3 and so on. */
  long signed() throws IOException {
    long value = whole();
    return (value >>> 1) ^ -(value & 1);
  }

  /** Reads a number from 0 to below an end. */
  int below(long limit) throws IOException {
    long value = whole();
    if (value >= limit) {
      throw damaged("it has the number " + value + " where only those below " + limit + " can be");
    }
    return Math.toIntExact(value);
  }

  boolean flag() throws IOException {
    return below(2) == 1;
  }

  /** Reads a list of distinct numbers below an end. */
  BitSet set(int limit) throws IOException {
    BitSet members = new BitSet();
    for (int left = below(limit + 1L); left > 0; left--) {
      members.set(below(limit));
    }
    return members;
  }

  /** Reads a finite double. */
  double number() throws IOException {
    long bits = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      bits = bits << 8 | nextByte();
    }
    double value = Double.longBitsToDouble(bits);
    if (!Double.isFinite(value)) {
      throw damaged("a number is not finite");
    }
    return value;
  }

  double nonNegative() throws IOException {
    double value = number();
    if (value < 0) {
      throw damaged("a number is negative where none can be");
    }
    return value;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
