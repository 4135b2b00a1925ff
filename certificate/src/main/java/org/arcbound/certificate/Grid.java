package org.arcbound.certificate;

import java.math.BigInteger;

/**
 * The multiples of 2^−bits. A double is a fraction whose denominator is a power of two, so it is
 * rounded to them with no other error.
 */
record Grid(int bits) {
  /** A number of steps that stands for any more. Sums of a few such do not overflow. */
  static final long MANY = 1L << 60;

  /** Returns the whole steps in a number that is not negative, but at most {@link #MANY}. */
  long down(double number) {
    return Math.min(MANY, (long) Math.scalb(number, bits));
  }

  /** Returns the steps that it takes to reach such a number, but at most {@link #MANY}. */
  long up(double number) {
    return Math.min(MANY, Math.max(number > 0 ? 1 : 0, (long) Math.ceil(Math.scalb(number, bits))));
  }

  /** Rounds any number down, or throws an {@link ArithmeticException} if it has too many steps. */
  long floor(double number) {
    if (up(Math.abs(number)) == MANY) {
      throw new ArithmeticException();
    }
    return number < 0 ? -up(-number) : down(number);
  }

  /** Returns the whole steps in a number that is not negative, however many they are. */
  BigInteger wideDown(double number) {
    int exponent = Math.getExponent(number) - 52;
    return BigInteger.valueOf((long) Math.scalb(number, -exponent)).shiftLeft(exponent + bits);
  }

  /** Returns a double that is not above so many steps, which are not negative. */
  double value(BigInteger steps) {
    int dropped = Math.max(0, steps.bitLength() - 53);
    double value = Math.scalb((double) steps.shiftRight(dropped).longValueExact(), dropped - bits);
    return value < Double.MIN_NORMAL ? 0 : Math.min(value, Double.MAX_VALUE);
  }
}
