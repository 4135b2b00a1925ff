package org.arcbound.certificate;

import java.io.IOException;
import java.util.BitSet;

/**
 * Derives a cut from what leaves a set of nodes. Some demands L send at least D more out of it than
 * they take in, and a unit of a link carries at most its width w of them. So for some one-way links
 * F that leave and C that enter:
 *
 * <pre>Σ_F x_a + Σ_{other leaving} w_a y_a − Σ_C w_a y_a + Σ_C (w_a y_a − x_a) ≥ D</pre>
 *
 * <p>The first and the last sum are the continuous part of a {@link Rounding}.
 */
final class FlowCut {
  private FlowCut() {}

  static Cut read(Problem problem, Input in) throws IOException {
    BitSet inside = in.set(problem.nodes);
    if (in.flag()) {
      inside.flip(0, problem.nodes);
    }
    BitSet demands = in.set(problem.demands.size());
    BitSet withFlow = in.set(problem.links.size());
    long amount = demands.stream().mapToLong(k -> problem.demands.get(k).amount()).sum();
    long demand =
        Math.min(
            problem.amounts.floor(in.number()),
            demands.stream().mapToLong(k -> problem.demands.get(k).leastOutOf(inside::get)).sum());
    BitSet leaving = new BitSet();
    BitSet entering = new BitSet();
    BitSet rounded = new BitSet();
    long[] widths = new long[problem.links.size()];
    long mostEntering = 0;
    for (int a = 0; a < widths.length; a++) {
      Link link = problem.links.get(a);
      if (inside.get(link.tail()) == inside.get(link.head())) {
        continue;
      }
      widths[a] = Math.min(amount, problem.width(a, false));
      boolean leaves = inside.get(link.tail()) || !link.isOneWay();
      if (withFlow.get(a) && link.isOneWay()) {
        (leaves ? leaving : entering).set(a);
        mostEntering =
            Math.addExact(mostEntering, leaves ? 0 : link.most() > 1 ? amount : widths[a]);
      } else {
        rounded.set(a, leaves);
      }
    }
    // A unit that is this wide meets the inequality by itself, whatever enters.
    long widest = Math.max(0, Math.addExact(demand, mostEntering));
    rounded.stream().forEach(a -> widths[a] = Math.min(widths[a], widest));
    Rounding rounding = new Rounding(problem, in, widths, rounded, entering, demand);
    entering.stream().forEach(a -> rounding.weights[a] += widths[a]);
    return Cut.of(
        Rounding.capped(rounding.weights, Math.addExact(rounding.least, mostEntering)),
        leaving,
        entering,
        demands,
        rounding.least);
  }
}
