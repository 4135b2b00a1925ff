package org.arcbound.lagrangian.internal.network;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.TwoWay;

/**
 * Which of an instance's commodities each of a network's stands for. Those with nothing to move are
 * left out. Those that no arc can tell apart are merged, which leaves the relaxation as it is;
 * where every link treats both ways as one, so are a demand and its reverse.
 */
public final class Merger {
  /** Takes one of the instance's commodities and its share of an amount. */
  @FunctionalInterface
  public interface Shares {
    /** The sign is −1 if it runs against the merged commodity. */
    void accept(int commodity, double share, int sign);
  }

  private final Instance instance;
  private final List<IntArrayList> members = new ArrayList<>();
  private final DoubleArrayList total = new DoubleArrayList();
  private final int[] merged;
  private final boolean[] reversed;

  Merger(Instance instance, Layout layout) {
    this.instance = instance;
    merged = new int[instance.commodities().size()];
    reversed = new boolean[merged.length];
    // A checkpoint's cuts name commodities, and the first format has them unmerged. Corridors have
    // no cuts.
    boolean merges =
        (layout == Layout.CORRIDORS || !instance.features().isEmpty())
            && instance.arcs().noneSatisfy(Arc::hasCommodityTerms);
    double all = instance.commodities().sumOfDouble(Commodity::demand);
    boolean symmetric =
        instance.arcs().stream()
            .allMatch(arc -> arc.status() == ArcStatus.FORBIDDEN || sharesCapacity(arc, all));
    Map<List<Object>, Integer> byEnds = new HashMap<>();
    for (int k = 0; k < merged.length; k++) {
      Commodity commodity = instance.commodities().get(k);
      merged[k] = commodity.demand() > 0 ? members.size() : -1;
      if (merges && commodity.supplies().count(supply -> supply != 0) == 2) {
        int from =
            commodity.terminals().get(commodity.supplies().indexOf(commodity.supplies().max()));
        int to =
            commodity.terminals().get(commodity.supplies().indexOf(commodity.supplies().min()));
        Integer opposite = byEnds.get(List.of(to, from, commodity.unservedCost()));
        reversed[k] = symmetric && opposite != null;
        merged[k] =
            opposite != null && symmetric
                ? opposite
                : byEnds.computeIfAbsent(
                    List.of(from, to, commodity.unservedCost()), first -> members.size());
      }
      if (merged[k] == members.size()) {
        members.add(new IntArrayList(1));
        total.add(0);
      }
      if (merged[k] >= 0) {
        members.get(merged[k]).add(k);
        total.set(merged[k], total.getDouble(merged[k]) + commodity.demand());
      }
    }
  }

  /** Returns whether an arc's two ways may be given one capacity, as where neither can fill. */
  static boolean sharesCapacity(Arc arc, double totalDemand) {
    return arc.twoWay() == TwoWay.SHARED
        || (arc.twoWay() == TwoWay.YES && arc.capacity() >= totalDemand);
  }

  int size() {
    return members.size();
  }

  /** Returns the first of the instance's commodities that one stands for. */
  public int first(int commodity) {
    return members.get(commodity).getInt(0);
  }

  double demand(int commodity) {
    return total.getDouble(commodity);
  }

  /** Returns the commodity that stands for one of the instance's, or −1. */
  public int of(int original) {
    return original >= 0 && original < merged.length ? merged[original] : -1;
  }

  /** Returns −1 if one of the instance's commodities runs against the merged one, and else 1. */
  public int sign(int original) {
    return reversed[original] ? -1 : 1;
  }

  /** Returns what one of the instance's commodities has of an amount of the merged one. */
  public double part(int original, double amount) {
    int commodity = merged[original];
    return members.get(commodity).size() == 1
        ? amount
        : amount / demand(commodity) * instance.commodities().get(original).demand();
  }

  /** Shares an amount of a commodity among those that it stands for, by their demands. */
  public void share(int commodity, double amount, Shares shares) {
    IntArrayList own = members.get(commodity);
    for (int i = 0; i < own.size(); i++) {
      int k = own.getInt(i);
      shares.accept(k, part(k, amount), sign(k));
    }
  }
}
