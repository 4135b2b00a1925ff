package org.arcbound.certificate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.TwoWay;
import org.arcbound.model.internal.Tolerance;

/**
 * The instance as a certificate's header restates it, with its amounts in whole steps. For each
 * design of the instance it has one that costs no more, so a bound on it is a bound on the
 * instance.
 *
 * <p>No cost is negative, so some cheapest routing has no cycles. Only such routings are looked at.
 */
final class Problem {
  /** The total demand is below 2 to this power in steps, which leaves room for sums. */
  private static final int AMOUNT_BITS = 56;

  final Grid amounts;
  final int nodes;
  final List<Link> links = new ArrayList<>();
  final List<Demand> demands = new ArrayList<>();
  final int groups;
  final int budget;
  final double spendLimit;

  /** No arc carries more. */
  final long totalDemand;

  /** The instance's only commodity with anything to move, or −1. */
  private final int only;

  /** By link, the most that a unit of it can be used for; −1 until it is asked for. */
  private final long[] usable;

  Problem(Instance instance, Limits limits, Input in, Allowance allowance) throws IOException {
    if (in.whole() != instance.nodeCount()
        || in.whole() != instance.arcs().size()
        || in.whole() != instance.commodities().size()) {
      throw new CertificateException("it is for an instance of another size");
    }
    amounts =
        new Grid(
            AMOUNT_BITS
                - 1
                - Math.getExponent(
                    Math.max(1e-30, instance.commodities().sumOfDouble(Commodity::demand))));
    budget = limits.budget().orElse(Integer.MAX_VALUE);
    spendLimit = limits.spendLimit().orElse(Double.POSITIVE_INFINITY) * (1 + Tolerance.SPEND);
    for (int k = 0; k < instance.commodities().size(); k++) {
      readParts(Demand.whole(k, instance.commodities().get(k), amounts), in);
    }
    totalDemand = demands.stream().mapToLong(Demand::amount).sum();
    only =
        demands.stream().map(Demand::original).distinct().count() == 1
            ? demands.get(0).original()
            : -1;
    Map<String, Integer> numbers = new HashMap<>(Map.of("", -1));
    List<Link> gates = new ArrayList<>();
    for (Arc arc : instance.arcs()) {
      readArc(
          arc,
          numbers.computeIfAbsent(arc.oneOf(), text -> numbers.size() - 1),
          instance,
          gates,
          in);
    }
    links.addAll(gates);
    groups = numbers.size() - 1;
    nodes = instance.nodeCount() + gates.size();
    allowance.take(200L * (nodes + links.size() + demands.size()));
    usable = new long[links.size()];
    Arrays.fill(usable, -1);
  }

  /**
   * Keeps a commodity whole, or takes some of its parts, each once. Leaving any out only makes the
   * problem easier.
   */
  private void readParts(Demand whole, Input in) throws IOException {
    int count = in.below(whole.nodes().length + 1L);
    if (count == 0 && whole.nodes().length > 1) {
      demands.add(whole);
    }
    Map<Integer, Integer> unused = new HashMap<>();
    for (int place = 0; count > 0 && place < whole.nodes().length; place++) {
      unused.put(whole.nodes()[place], place);
    }
    for (int left = count; left > 0; left--) {
      Integer place = unused.remove(in.below(Integer.MAX_VALUE));
      if (place == null || whole.nodes().length < 3) {
        throw Input.damaged("a commodity has no such part");
      }
      demands.add(whole.part(place));
    }
  }

  /**
   * An arc with several units is in no group and not in the budget. It may get a <i>gate</i> for
   * that: an arc in series with it, which is open just if it has any unit.
   */
  private void readArc(Arc arc, int group, Instance instance, List<Link> gates, Input in)
      throws IOException {
    int units = arc.maxUnits() > 1 ? 1 + in.below(arc.maxUnits()) : 1;
    boolean gated = units > 1 && in.flag();
    // A single commodity's own capacity holds for all its parts together.
    long capacity =
        amounts.up(only >= 0 ? Math.min(arc.capacity(), arc.capacity(only)) : arc.capacity());
    // Where the header allows fewer units than the instance, those must hold all that more could.
    capacity =
        units < arc.maxUnits() && capacity > 0
            ? Math.max(capacity, (totalDemand + units - 1) / units)
            : capacity;
    boolean candidate = arc.status() == ArcStatus.CANDIDATE;
    int most = arc.status() == ArcStatus.FORBIDDEN ? 0 : units;
    int tail = gated ? instance.nodeCount() + gates.size() : arc.tail();
    if (gated) {
      gates.add(
          widened(
              new Link(
                  null,
                  arc.tail(),
                  tail,
                  arc.twoWay(),
                  totalDemand,
                  0,
                  Math.min(1, most),
                  group,
                  true)));
    }
    links.add(
        widened(
            new Link(
                arc,
                tail,
                arc.head(),
                arc.twoWay(),
                capacity,
                arc.status() == ArcStatus.EXISTING ? 1 : 0,
                most,
                units > 1 ? -1 : group,
                candidate && units == 1)));
  }

  /**
   * Where each direction has room for about all demand, the two may as well share room for all of
   * it.
   */
  private Link widened(Link link) {
    if (link.capacity() < totalDemand - (totalDemand >> 40)) {
      return link;
    }
    return new Link(
        link.arc(),
        link.tail(),
        link.head(),
        link.twoWay() == TwoWay.YES ? TwoWay.SHARED : link.twoWay(),
        totalDemand,
        link.least(),
        link.most(),
        link.group(),
        link.counted());
  }

  /** Returns the most of a demand that a link carries, whatever its units. */
  long limit(Link link, Demand demand) {
    Arc arc = link.arc();
    if (link.most() == 0
        || link.tail() == link.head()
        || (link.isOneWay() && demand.turnsBack(link.tail(), link.head()))) {
      return 0;
    }
    return arc != null && arc.hasCommodityTerms()
        ? Math.min(demand.amount(), amounts.up(arc.capacity(demand.original())))
        : demand.amount();
  }

  /** Returns the most that a unit of a link carries in one direction, or in both together. */
  long width(int index, boolean bothWays) {
    Link link = links.get(index);
    if (usable[index] < 0) {
      usable[index] = demands.stream().mapToLong(demand -> limit(link, demand)).sum();
    }
    return Math.min(
        usable[index],
        bothWays && link.twoWay() == TwoWay.YES ? 2 * link.capacity() : link.capacity());
  }

  boolean hasOneCostOnEachLink() {
    return links.stream()
        .filter(Link::hasTerms)
        .allMatch(link -> demands.stream().mapToDouble(link::unitCost).distinct().count() <= 1);
  }
}
