package org.arcbound.model.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** The numbers that an instance may hold, and how messages print them. */
public final class Numbers {
  /** Keeps products and squares of costs and amounts far from overflow and underflow. */
  public static final double LARGEST = 1e30;

  private static final MathContext DISPLAY = new MathContext(12);

  private Numbers() {}

  /** Returns a cost or an amount after checking that it is in range and not negative. */
  public static double nonNegative(String what, double value) {
    if (value < 0) {
      throw new IllegalArgumentException("the " + what + " is negative: " + format(value));
    }
    return inRange(what, value);
  }

  /** Returns a capacity after checking it; one too large to matter becomes unlimited. */
  public static double capacity(double value) {
    return value > LARGEST ? Double.POSITIVE_INFINITY : nonNegative("capacity", value);
  }

  /** Returns a signed quantity after checking that it is in range. */
  public static double inRange(String what, double value) {
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException("the " + what + " is not a number");
    }
    double size = Math.abs(value);
    if (size > LARGEST || (size != 0 && size < 1 / LARGEST / 2)) {
      throw new IllegalArgumentException(
          "the " + what + " " + value + " is outside the supported range, 1e-30 to 1e30");
    }
    return value == 0 ? 0 : value;
  }

  /** Prints a number for people: 12 significant digits, and no exponent at ordinary sizes. */
  public static String format(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(DISPLAY).stripTrailingZeros();
    return Math.abs(value) < 1e15 && Math.abs(value) > 1e-9
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** Prints a count with its noun, such as "1 arc" or "3 arcs". */
  public static String count(long count, String noun) {
    if (count == 1) {
      return "1 " + noun;
    }
    return count + " " + (noun.endsWith("y") ? noun.replaceFirst("y$", "ies") : noun + "s");
  }

  /** Prints a number for programs, so that it reads back the same. */
  public static String exact(double value) {
    long whole = (long) value;
    return (double) whole == value && Math.abs(value) < 1e15
        ? Long.toString(whole)
        : Double.toString(value);
  }
}
