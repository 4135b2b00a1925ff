package org.arcbound.bnb.internal.stored;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads and writes arrays, each as its length and then its elements. */
final class Wire {
  private static final int LONGEST = 1 << 28;

  /** Writes one element of a list. */
  @FunctionalInterface
  interface Writer<T> {
    void write(T element) throws IOException;
  }

  /** Reads one. */
  @FunctionalInterface
  interface Reader<T> {
    T read() throws IOException;
  }

  private Wire() {}

  static <T> void write(DataOutput out, List<T> list, Writer<T> element) throws IOException {
    out.writeInt(list.size());
    for (T one : list) {
      element.write(one);
    }
  }

  static <T> List<T> list(DataInput in, Reader<T> element) throws IOException {
    List<T> list = new ArrayList<>();
    for (int left = count(in); left > 0; left--) {
      list.add(element.read());
    }
    return list;
  }

  static int[] wholes(DataInput in) throws IOException {
    return new IntArrayList(list(in, in::readInt)).toIntArray();
  }

  static void write(DataOutput out, int[] values) throws IOException {
    out.writeInt(values.length);
    for (int value : values) {
      out.writeInt(value);
    }
  }

  static void write(DataOutput out, double[] values) throws IOException {
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  /** Reads a number from 0 to below a limit. */
  static int index(DataInput in, int limit) throws IOException {
    int value = in.readInt();
    if (value < 0 || value >= limit) {
      throw new IOException("it is damaged: a number is out of range");
    }
    return value;
  }

  static int count(DataInput in) throws IOException {
    return index(in, LONGEST);
  }

  static int[] indices(DataInput in, int limit) throws IOException {
    IntArrayList values = new IntArrayList();
    for (int left = count(in); left > 0; left--) {
      values.add(index(in, limit));
    }
    return values.toIntArray();
  }

  static double[] numbers(DataInput in) throws IOException {
    DoubleArrayList values = new DoubleArrayList();
    for (int left = count(in); left > 0; left--) {
      values.add(in.readDouble());
    }
    return values.toDoubleArray();
  }

  static void write(DataOutput out, String text) throws IOException {
    out.writeInt(text.length());
    out.writeChars(text);
  }

  static String text(DataInput in) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int left = count(in); left > 0; left--) {
      text.append(in.readChar());
    }
    return text.toString();
  }
}
