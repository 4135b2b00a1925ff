package org.arcbound.lagrangian.internal.kernels;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import java.util.Arrays;

/**
 * An array of floats or else of doubles, so that the code around the kernels is written once for
 * both. It grows, and is 0 until it is set.
 */
public final class Cells {
  private static final float[] NO_FLOATS = {};
  private static final double[] NO_DOUBLES = {};

  float[] floats = NO_FLOATS;
  double[] doubles = NO_DOUBLES;
  private final boolean narrow;

  Cells(boolean narrow, int length) {
    this.narrow = narrow;
    reserve(length);
  }

  public double get(int index) {
    return narrow ? floats[index] : doubles[index];
  }

  public void set(int index, double value) {
    if (narrow) {
      floats[index] = (float) value;
    } else {
      doubles[index] = value;
    }
  }

  public void add(int index, double change) {
    set(index, get(index) + change);
  }

  /** Makes room for so many. */
  public void reserve(int length) {
    if (narrow && floats.length < length) {
      floats = FloatArrays.grow(floats, length);
    } else if (!narrow && doubles.length < length) {
      doubles = DoubleArrays.grow(doubles, length);
    }
  }

  public void fill(int from, int length, double value) {
    if (narrow) {
      Arrays.fill(floats, from, from + length, (float) value);
    } else {
      Arrays.fill(doubles, from, from + length, value);
    }
  }

  /** Copies some to cells of the same kind. */
  public void copy(int from, Cells target, int to, int length) {
    if (narrow) {
      System.arraycopy(floats, from, target.floats, to, length);
    } else if (length == 1) {
      target.doubles[to] = doubles[from];
    } else {
      System.arraycopy(doubles, from, target.doubles, to, length);
    }
  }

  /** Writes one of so many lanes into an array. */
  public void readLane(int lane, int lanes, float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = narrow ? floats[i * lanes + lane] : (float) doubles[i * lanes + lane];
    }
  }

  /** Sets a range of one of so many lanes to an array's values times a factor. */
  public void writeLane(int lane, int lanes, float[] values, int from, int to, double factor) {
    float narrowFactor = (float) factor;
    for (int i = from; narrow && i < to; i++) {
      floats[i * lanes + lane] = values[i] * narrowFactor;
    }
    for (int i = from; !narrow && i < to; i++) {
      doubles[i * lanes + lane] = values[i] * factor;
    }
  }

  /** Takes the values at so many rising places of cells of the same kind, which may be these. */
  void gather(Cells source, int[] places, int count) {
    for (int i = 0; narrow && i < count; i++) {
      floats[i] = source.floats[places[i]];
    }
    for (int i = 0; !narrow && i < count; i++) {
      doubles[i] = source.doubles[places[i]];
    }
  }
}
