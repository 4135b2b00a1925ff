package org.arcbound.core.internal.undo;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.CoreSolution;

/**
 * Spreads one flow over the arcs that the reduced ones stand for, and opens those that then carry
 * any.
 *
 * @param links of the original problem. The arcs that were made of others come after them.
 * @param kept by reduced arc, its number among all those; in rising order
 * @param pinned the links whose units are as in the reduced design
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record ExpandedArcs(int links, int arcs, int[] kept, BitSet pinned, List<Addition> additions)
    implements Undo {

  /** An arc gets an amount more, and the flow of another unless that is −1. */
  public record Addition(int arc, double amount, int other) {}

  @Override
  public CoreSolution lift(CoreSolution design) {
    double[] own = design.totals(kept.length);
    double[] flow = new double[arcs];
    for (int a = 0; a < own.length; a++) {
      flow[kept[a]] = own[a];
    }
    for (Addition addition : additions) {
      flow[addition.arc] += addition.amount + (addition.other < 0 ? 0 : flow[addition.other]);
    }
    int[] open =
        IntStream.range(0, links)
            .map(
                a ->
                    pinned.get(a)
                        ? design.units()[Arrays.binarySearch(kept, a)]
                        : flow[a] > 0 ? 1 : 0)
            .toArray();
    return CoreSolution.of(open, Arrays.copyOf(flow, links));
  }
}
