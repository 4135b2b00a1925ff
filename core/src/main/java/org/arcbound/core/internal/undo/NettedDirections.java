package org.arcbound.core.internal.undo;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.statement.Statement;

/**
 * Cancels one flow's opposite amounts between two nodes, and opens the links that still carry any.
 *
 * @param linkOf the link of each arc that was added for a way back. These come after the original
 *     links.
 * @param kept the links that stay as they are
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record NettedDirections(Statement original, int[] linkOf, BitSet kept) implements Undo {

  /** Returns a key for an arc's two ends, in either order. */
  public static long place(Link arc) {
    return HashCommon.mix(
        ((long) Math.min(arc.tail(), arc.head()) << 32) | Math.max(arc.tail(), arc.head()));
  }

  @Override
  public CoreSolution lift(CoreSolution design) {
    double[] flow = new double[original.links.size()];
    double[] directed = design.totals(flow.length + linkOf.length);
    int[] used =
        IntStream.range(0, directed.length).filter(a -> directed[a] > 0 && !kept.get(a)).toArray();
    Long2DoubleOpenHashMap net = new Long2DoubleOpenHashMap();
    for (int a : used) {
      net.addTo(place(original.links.get(link(a))), sign(a) * directed[a]);
    }
    int[] built = design.design(directed.length);
    int[] units = new int[flow.length];
    for (int a : kept.stream().toArray()) {
      flow[a] = directed[a];
      units[a] = built[a];
    }
    for (int a : used) {
      int link = link(a);
      long place = place(original.links.get(link));
      double amount = Math.min(directed[a], sign(a) * net.get(place));
      if (amount > OneFlow.dust(original)) {
        net.addTo(place, -sign(a) * amount);
        flow[link] = link == a ? amount : -amount;
        units[link] = built[a];
      }
    }
    return CoreSolution.of(units, flow);
  }

  private int link(int arc) {
    return arc < original.links.size() ? arc : linkOf[arc - original.links.size()];
  }

  /** Returns 1 if an arc leads to the higher of its nodes, and else −1. */
  private int sign(int arc) {
    Link link = original.links.get(link(arc));
    return (link.tail() < link.head()) == (link(arc) == arc) ? 1 : -1;
  }
}
