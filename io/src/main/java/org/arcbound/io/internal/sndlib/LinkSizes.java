package org.arcbound.io.internal.sndlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.internal.Text;

/**
 * States a link for single paths. SNDlib adds up a link's installed capacity and its modules, where
 * a single path here takes one arc. So a link with several arcs becomes one size for each
 * combination of them that no other beats in both cost and capacity.
 */
final class LinkSizes {
  /** The most sizes of one link. */
  private static final int MOST = 2000;

  /** A combination, with the count of each part. */
  private record Size(double capacity, double cost, List<Integer> counts) {
    Size plus(int part, Arc arc) {
      List<Integer> more = new ArrayList<>(counts);
      more.set(part, more.get(part) + 1);
      return new Size(capacity + arc.capacity(), cost + arc.openingCost(), more);
    }
  }

  private LinkSizes() {}

  /**
   * Returns the sizes of a link's usable arcs, up to the first that holds all demand.
   *
   * @param setup what any module costs beside its own price
   */
  static List<Arc> of(String link, List<Arc> parts, double setup, double demand) {
    Size least = new Size(0, 0, Collections.nCopies(parts.size(), 0));
    least = parts.get(0).status() == ArcStatus.EXISTING ? least.plus(0, parts.get(0)) : least;
    PriorityQueue<Size> waiting =
        new PriorityQueue<>(
            Comparator.comparingDouble(Size::cost).thenComparingDouble(size -> -size.capacity));
    List<Arc> sizes = new ArrayList<>();
    waiting.add(least);
    for (double held = -1; !waiting.isEmpty() && held < demand; ) {
      Size size = waiting.remove();
      if (size.capacity > held) {
        held = size.capacity;
        if (held > 0) {
          sizes.add(arc(link, parts, size, size.equals(least) ? 0 : setup));
        }
        for (int part = 0; part < parts.size(); part++) {
          Arc arc = parts.get(part);
          if (arc.status() == ArcStatus.CANDIDATE && (arc.maxUnits() > 1 || size.equals(least))) {
            waiting.add(size.plus(part, arc));
          }
        }
      }
      if (sizes.size() > MOST) {
        throw new IllegalArgumentException(
            "for single paths, the modules of link %s would have to be combined in more than %s ways"
                .formatted(Text.quote(link), MOST));
      }
    }
    return sizes;
  }

  private static Arc arc(String link, List<Arc> parts, Size size, double setup) {
    Arc like = parts.get(0);
    String made =
        IntStream.range(0, parts.size())
            .filter(part -> size.counts.get(part) > 0)
            .mapToObj(
                part ->
                    parts.get(part).status() == ArcStatus.EXISTING
                        ? "installed"
                        : (size.counts.get(part) > 1 ? size.counts.get(part) + " x " : "")
                            + SndlibReader.sizeName(parts.get(part).capacity()))
            .collect(Collectors.joining(" + "));
    return Arc.of(like.tail(), like.head(), size.cost + setup, like.unitCost(0), size.capacity)
        .withTwoWay(like.twoWay())
        .withFailsWith(like.failsWith())
        .withOneOf(link)
        .withName(link + " (" + made + ")");
  }
}
