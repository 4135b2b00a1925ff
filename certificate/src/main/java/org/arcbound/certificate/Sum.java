package org.arcbound.certificate;

import java.math.BigInteger;
import java.nio.ByteBuffer;

/** A sum of products, in 128 bits. It is exact, or throws an {@link ArithmeticException}. */
final class Sum {
  private long high;
  private long low;

  void add(long one, long other) {
    long product = one * other;
    low += product;
    long carry = Long.compareUnsigned(low, product) < 0 ? 1 : 0;
    high = Math.addExact(high, Math.multiplyHigh(one, other) + carry);
  }

  /** Returns the sum, and starts again from 0. */
  BigInteger take() {
    BigInteger sum =
        high == low >> 63
            ? BigInteger.valueOf(low)
            : new BigInteger(ByteBuffer.allocate(16).putLong(high).putLong(low).array());
    high = 0;
    low = 0;
    return sum;
  }
}
