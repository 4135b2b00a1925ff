package org.arcbound.io.internal.planner;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Instance;
import org.arcbound.model.TwoWay;
import org.arcbound.model.internal.Text;

/** Warns of what is probably a slip in a planner's tables. It changes nothing. */
final class InputWarnings {
  /** Pairs of names that are compared, at most. */
  private static final long MOST_COMPARED = 3_000_000;

  /** Shorter names are too often alike by right; from the longer length, two letters may differ. */
  private static final int SHORTEST = 4;

  private static final int LONG = 6;

  private static final Pattern PADDED_NUMBER = Pattern.compile("0*+(\\d*+)(?:[.,]0++)?");

  private final Notes notes;

  /** The row that first named each node in the arcs, and the first row of each demand. */
  private final Map<Integer, String> firstNamed = new HashMap<>();

  private final Map<List<Object>, String> demands = new HashMap<>();

  private record Ends(int tail, int head, ArcStatus status) {}

  /** The first arc of each status from one place to another. */
  private final Map<Ends, Arc> firstArcs = new HashMap<>();

  InputWarnings(Notes notes) {
    this.notes = notes;
  }

  void sawArc(TableRow row, Arc arc) {
    firstNamed.computeIfAbsent(arc.tail(), node -> row.place());
    firstNamed.computeIfAbsent(arc.head(), node -> row.place());
    Arc back = firstArcs.get(new Ends(arc.head(), arc.tail(), arc.status()));
    firstArcs.putIfAbsent(new Ends(arc.tail(), arc.head(), arc.status()), arc);
    if (back != null
        && arc.tail() != arc.head()
        && arc.status() != ArcStatus.FORBIDDEN
        && (arc.twoWay() != TwoWay.NO || back.twoWay() != TwoWay.NO)
        && (arc.oneOf().isEmpty() || !arc.oneOf().equals(back.oneOf()))
        && notes.admits("two-way links that are listed again backwards")) {
      notes.warn(
          row.place(), "a two-way link is listed again backwards; the two rows count as two links");
    }
  }

  void checkPlaces(String home, Instance instance) {
    Map<String, String> byNumber = new HashMap<>();
    for (int node = 0; node < instance.nodeCount(); node++) {
      String name = instance.places().get(node).name();
      Matcher number = PADDED_NUMBER.matcher(name);
      String twin = number.matches() ? byNumber.putIfAbsent(number.group(1), name) : null;
      if (twin != null && notes.admits("places that differ only in zeros")) {
        notes.warn(
            firstNamed.getOrDefault(node, home),
            "%s and %s are read as two places; a spreadsheet may have dropped zeros"
                .formatted(Text.quote(twin), Text.quote(name)));
      }
    }
    checkDeadEnds(home, instance);
  }

  void sawDemand(TableRow row, int origin, int destination, String name) {
    String earlier = demands.putIfAbsent(List.of(origin, destination, name), row.place());
    if (earlier != null && notes.admits("repeated demands")) {
      notes.warn(
          row.place(),
          "this demand repeats row "
              + earlier.substring(earlier.lastIndexOf(':') + 1)
              + "; both are carried");
    }
  }

  /**
   * Finds the places with no link, such as a row of totals, and those that nothing can pass through
   * or wants and whose name is nearly another's.
   */
  private void checkDeadEnds(String home, Instance instance) {
    int[] neighbour = new int[instance.nodeCount()];
    Arrays.fill(neighbour, -1);
    BitSet several = new BitSet();
    BitSet left = new BitSet();
    BitSet entered = new BitSet();
    for (Arc arc : instance.arcs()) {
      for (int[] ends : new int[][] {{arc.tail(), arc.head()}, {arc.head(), arc.tail()}}) {
        several.set(
            ends[0],
            several.get(ends[0]) || (neighbour[ends[0]] >= 0 && neighbour[ends[0]] != ends[1]));
        neighbour[ends[0]] = ends[1];
        if (ends[0] == arc.tail() || arc.twoWay() != TwoWay.NO) {
          left.set(ends[0]);
          entered.set(ends[1]);
        }
      }
    }
    for (int node = 0; node < neighbour.length; node++) {
      if (neighbour[node] < 0 && notes.admits("places with no link")) {
        notes.warn(
            home, "the place " + Text.quote(instance.places().get(node).name()) + " has no link");
      }
    }
    BitSet live = several;
    live.and(left);
    live.and(entered);
    instance.commodities().forEach(commodity -> commodity.terminals().forEach(live::set));
    instance.sources().forEach(source -> live.set(source.node()));
    List<String> names =
        instance.places().stream().map(place -> Gazetteer.shortened(place.name())).toList();
    long compared = 0;
    for (int node = 0; node < names.size() && compared < MOST_COMPARED; node++) {
      if (!live.get(node)
          && neighbour[node] >= 0
          && names.get(node).chars().filter(Character::isLetter).count() >= SHORTEST) {
        compared += names.size();
        warnIfNear(instance, names, node);
      }
    }
  }

  private void warnIfNear(Instance instance, List<String> names, int node) {
    String name = names.get(node);
    LevenshteinDistance distance = new LevenshteinDistance(name.length() >= LONG ? 2 : 1);
    for (int other = 0; other < names.size(); other++) {
      // Places that are numbered differ by right.
      if (other != node
          && distance.apply(name, names.get(other)) >= 0
          && !letters(name).equals(letters(names.get(other)))) {
        if (notes.admits("dead ends with nearly another's name")) {
          notes.warn(
              firstNamed.getOrDefault(node, ""),
              "%s is a dead end; is it %s?"
                  .formatted(
                      Text.quote(instance.places().get(node).name()),
                      Text.quote(instance.places().get(other).name())));
        }
        return;
      }
    }
  }

  private static String letters(String name) {
    return name.replaceAll("\\d", "");
  }
}
