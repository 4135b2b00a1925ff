package org.arcbound.bnb.internal.proof;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** A growing buffer that numbers are written to as a certificate has them. */
final class Bytes {
  private static final int LONGEST_NUMBER = 10;

  /** Prices seldom repeat, so a search for repeats would only take time. */
  private static final class Packer extends GZIPOutputStream {
    Packer(OutputStream out) throws IOException {
      super(out, 1 << 12);
      def.setStrategy(Deflater.HUFFMAN_ONLY);
    }
  }

  private byte[] bytes = new byte[1 << 12];
  private int size;

  /** Writes seven bits to a byte, the lowest first, with an eighth on all but the last. */
  void whole(long number) {
    if (size + LONGEST_NUMBER > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
    long rest = number;
    for (; rest >= 0x80; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
  }

  /** Writes 0, −1, 1, −2 and so on as 0, 1, 2, 3 and so on. */
  void signed(long number) {
    whole((number << 1) ^ (number >> 63));
  }

  void flag(boolean flag) {
    whole(flag ? 1 : 0);
  }

  void number(double number) {
    bytes = ByteArrays.grow(bytes, size + Double.BYTES);
    ByteBuffer.wrap(bytes).putDouble(size, number);
    size += Double.BYTES;
  }

  /** Writes a count, and then the members. */
  void set(int... members) {
    whole(members.length);
    each(members);
  }

  void each(int[] numbers) {
    for (int number : numbers) {
      whole(number);
    }
  }

  int size() {
    return size;
  }

  /** Empties the buffer, and returns what it held as one gzip member. */
  byte[] takePacked() {
    ByteArrayOutputStream packed = new ByteArrayOutputStream(size / 2 + 32);
    try (Packer packer = new Packer(packed)) {
      packer.write(bytes, 0, size);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    size = 0;
    return packed.toByteArray();
  }
}
