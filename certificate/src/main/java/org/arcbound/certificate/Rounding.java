package org.arcbound.certificate;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Mixed-integer rounding of Σ s_a y_a + c ≥ D, where the y are whole, and neither they nor c are
 * negative. Each s is plus or minus a link's width. For a divisor δ and r = D mod δ, and with φ(s)
 * = r ⌊s / δ⌋ + min(r, s mod δ):
 *
 * <pre>Σ φ(s_a) y_a + c ≥ r ⌈D / δ⌉</pre>
 *
 * <p>Some links of one unit are <i>bases</i>. A base's y is first written as 1 − z, less the y of
 * any alternatives that count from it, with a whole z ≥ 0. Those then have s − β in place of s, for
 * the base's own β.
 */
final class Rounding {
  /** By link, its weight in the rounded inequality. */
  final long[] weights;

  final long least;

  /**
   * Reads δ and the bases, and rounds.
   *
   * @param widths by link. The sum must stay true if one grows, as a base's may do here.
   * @param plus the links whose width is added
   * @param minus those whose width is taken off
   */
  Rounding(Problem problem, Input in, long[] widths, BitSet plus, BitSet minus, long demand)
      throws IOException {
    long divisor = Math.max(1, problem.amounts.up(in.nonNegative()));
    BitSet bases = new BitSet();
    Map<Integer, Integer> baseOfGroup = new HashMap<>();
    long rest = demand;
    for (int left = in.below(widths.length + 1L); left > 0; left--) {
      int a = in.below(widths.length);
      Link link = problem.links.get(a);
      if (bases.get(a) || link.most() > 1 || !(plus.get(a) || minus.get(a))) {
        throw Input.damaged("a cut has a base that it cannot have");
      }
      bases.set(a);
      widths[a] = Math.max(widths[a], problem.amounts.up(in.nonNegative()));
      rest = Math.subtractExact(rest, plus.get(a) ? widths[a] : -widths[a]);
      if (plus.get(a) && link.group() >= 0) {
        baseOfGroup.putIfAbsent(link.group(), a);
      }
    }
    long remainder = Math.floorMod(rest, divisor);
    long right = Math.multiplyExact(remainder, Math.addExact(Math.floorDiv(rest, divisor), 1));
    weights = new long[widths.length];
    for (int a = 0; a < widths.length; a++) {
      if (plus.get(a) || minus.get(a)) {
        long sign = plus.get(a) ? 1 : -1;
        int base =
            bases.get(a)
                ? a
                : sign > 0 ? baseOfGroup.getOrDefault(problem.links.get(a).group(), -1) : -1;
        long from = base < 0 ? 0 : sign * widths[base];
        weights[a] =
            phi(sign * widths[a] - from, divisor, remainder) - phi(-from, divisor, remainder);
        right = Math.subtractExact(right, base == a ? phi(-from, divisor, remainder) : 0);
      }
    }
    least = right;
  }

  private static long phi(long term, long divisor, long remainder) {
    return remainder * Math.floorDiv(term, divisor)
        + Math.min(remainder, Math.floorMod(term, divisor));
  }

  /**
   * Holds weights between 0 and a cap. Where one unit of a link meets an inequality by itself, more
   * weight says nothing.
   */
  static long[] capped(long[] weights, long cap) {
    return Arrays.stream(weights).map(weight -> Math.max(0, Math.min(weight, cap))).toArray();
  }
}
