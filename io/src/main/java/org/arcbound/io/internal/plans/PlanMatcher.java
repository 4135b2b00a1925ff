package org.arcbound.io.internal.plans;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.planner.Labels;
import org.arcbound.io.internal.planner.PlaceKeys;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.TwoWay;
import org.arcbound.model.internal.Text;
import org.arcbound.model.internal.shown.AssetLabel;
import org.jspecify.annotations.Nullable;

/** Finds a plan's entries in an instance: by name, or else by their places and size. */
final class PlanMatcher {
  /**
   * Something that a plan builds.
   *
   * @param place its file and row, for a message
   * @param stored whether Arcbound wrote it, so that it is no slip of the pen
   * @param load what it is known to have held, or 0
   */
  record Entry(String place, AssetLabel label, int units, boolean stored, double load) {}

  // What a difference between an entry and an asset counts. Each outweighs all that follow.
  private static final int PLACES = 32;
  private static final int SIZE = 16;
  private static final int STATUS = 8;
  private static final int PROJECT = 4;
  private static final int FIXED_COST = 2;
  private static final int UNIT_COST = 1;

  private final Instance instance;
  private final boolean lenient;
  private final Notes notes;
  private final List<AssetLabel> labels;
  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final Map<String, List<Integer>> byProject = new HashMap<>();
  private final Map<List<String>, List<Integer>> byPlaces = new HashMap<>();
  private final int[] units;

  /** Prepares to match one plan. A lenient matcher warns where a strict one refuses. */
  PlanMatcher(Instance instance, boolean lenient, Notes notes) {
    this.instance = instance;
    this.lenient = lenient;
    this.notes = notes;
    units = new int[instance.assets().size()];
    labels = IntStream.range(0, units.length).mapToObj(i -> AssetLabel.of(instance, i)).toList();
    for (int i = 0; i < units.length; i++) {
      AssetLabel label = labels.get(i);
      byName.computeIfAbsent(key(label.name()), first -> new ArrayList<>()).add(i);
      byProject.computeIfAbsent(key(label.project()), first -> new ArrayList<>()).add(i);
      for (List<String> places :
          Set.copyOf(List.of(List.of(key(label.from()), key(label.to())), otherPlaces(i)))) {
        byPlaces.computeIfAbsent(places, first -> new ArrayList<>()).add(i);
      }
    }
    byProject.remove("");
  }

  /** A two-way link may be given from either end, and a source without its product. */
  private List<String> otherPlaces(int asset) {
    AssetLabel label = labels.get(asset);
    if (instance.assets().get(asset) instanceof Arc arc) {
      return arc.twoWay() == TwoWay.NO
          ? List.of(key(label.from()), key(label.to()))
          : List.of(key(label.to()), key(label.from()));
    }
    return List.of(key(label.from()), "");
  }

  private static String key(String text) {
    return PlaceKeys.fold(text, "");
  }

  /**
   * Returns the units of each asset. The closest matches are made first, so that no looser one
   * takes their asset.
   */
  int[] match(List<Entry> entries) throws BadFile {
    Map<Entry, Integer> distances = new HashMap<>();
    entries.forEach(
        entry ->
            distances.put(
                entry,
                candidates(entry).stream().mapToInt(i -> distance(entry, i)).min().orElse(0)));
    int found = 0;
    for (Entry entry :
        entries.stream()
            .sorted(
                Comparator.comparing((Entry one) -> Double.isNaN(one.label.capacity()))
                    .thenComparing(distances::get))
            .toList()) {
      List<Integer> chosen = choose(entry);
      for (int asset : chosen) {
        units[asset] = asset < instance.arcs().size() ? entry.units : 1;
      }
      if (entry.units > 1
          && !chosen.isEmpty()
          && chosen.stream().allMatch(asset -> asset >= instance.arcs().size())) {
        complain(entry, true, "cannot have several units", "it gets one");
      }
      found += chosen.size();
    }
    if (found == 0
        && !lenient
        && entries.stream().anyMatch(entry -> entry.stored || entry.label.capacity() != 0)) {
      throw new BadFile(entries.get(0).place, "nothing in this plan is in the instance");
    }
    return units;
  }

  private List<Integer> candidates(Entry entry) {
    AssetLabel label = entry.label;
    List<Integer> named = ofKind(label, byName.get(key(label.name())));
    // Names that differ only in their spelling may be two assets'.
    List<Integer> exact =
        named.stream().filter(i -> labels.get(i).name().equals(label.name())).toList();
    return !named.isEmpty()
        ? (exact.isEmpty() ? named : exact)
        : ofKind(label, byPlaces.get(List.of(key(label.from()), key(label.to())))).stream()
            .filter(i -> hasSize(entry, i))
            .toList();
  }

  private List<Integer> ofKind(AssetLabel label, @Nullable List<Integer> assets) {
    return assets == null
        ? List.of()
        : assets.stream()
            .filter(i -> label.kind().isEmpty() || label.kind().equals(labels.get(i).kind()))
            .toList();
  }

  private int distance(Entry entry, int asset) {
    AssetLabel given = entry.label;
    AssetLabel own = labels.get(asset);
    List<String> places = List.of(key(given.from()), key(given.to()));
    boolean samePlaces =
        given.from().isEmpty()
            || places.equals(List.of(key(own.from()), key(own.to())))
            || places.equals(otherPlaces(asset));
    String status = given.status().isEmpty() ? ArcStatus.CANDIDATE.label() : given.status();
    return (samePlaces ? 0 : PLACES)
        + (hasSize(entry, asset) ? 0 : SIZE)
        + (status.equals(own.status()) ? 0 : STATUS)
        + (given.project().isEmpty() || given.project().equals(own.project()) ? 0 : PROJECT)
        + (agrees(given.fixedCost(), own.fixedCost(), entry.units) ? 0 : FIXED_COST)
        + (agrees(given.unitCost(), own.unitCost(), 1) ? 0 : UNIT_COST);
  }

  private boolean hasSize(Entry entry, int asset) {
    return agrees(entry.label.capacity(), labels.get(asset).capacity(), entry.units);
  }

  /** A table may give the amount of one unit, or of all. */
  private static boolean agrees(double given, double own, int units) {
    return Double.isNaN(given)
        || DoubleStream.of(own, units * own)
            .anyMatch(value -> value == given || Math.abs(value / given - 1) <= 1e-9);
  }

  private List<Integer> choose(Entry entry) throws BadFile {
    List<Integer> all = candidates(entry);
    List<Integer> project = byProject.get(key(entry.label.name()));
    if (project != null && !entry.stored && entry.label.from().isEmpty()) {
      return project.stream()
          .filter(i -> instance.assets().get(i).status() == ArcStatus.CANDIDATE)
          .toList();
    }
    // A table of all links gives the capacity 0 to those that are not built. Only a duct really has
    // it.
    if (!entry.stored
        && entry.label.capacity() == 0
        && all.stream().noneMatch(i -> hasSize(entry, i))) {
      return List.of();
    }
    List<Integer> free = all.stream().filter(i -> units[i] == 0).toList();
    int least = free.stream().mapToInt(i -> distance(entry, i)).min().orElse(0);
    List<Integer> nearest = free.stream().filter(i -> distance(entry, i) == least).toList();
    // An unnamed link of another size and status is another link.
    if (nearest.isEmpty() || (least & (SIZE | STATUS)) == (SIZE | STATUS)) {
      if (!entry.label.status().equals(ArcStatus.EXISTING.label())) {
        complain(
            entry,
            !entry.stored,
            all.isEmpty() || entry.stored
                ? "is not in the instance" + hint(entry)
                : "is listed twice; a number of units goes in the column 'units'",
            "it is left out");
      }
      return List.of();
    } else if (!entry.stored && entry.label.from().isEmpty() && areParts(nearest)) {
      return nearest;
    }
    int chosen =
        nearest.stream()
            .min(
                Comparator.comparing((Integer i) -> capacity(entry, i) < entry.load * (1 - 1e-9))
                    .thenComparingDouble(i -> labels.get(i).fixedCost()))
            .orElseThrow();
    boolean ambiguous = nearest.stream().map(labels::get).distinct().count() > 1;
    if (ambiguous || (least & SIZE) != 0) {
      complain(
          entry,
          !entry.stored,
          ambiguous
              ? "could be any of "
                  + nearest.size()
                  + " rows; a column 'capacity' or 'name' tells them apart"
              : "does not have this capacity in the instance",
          "it is taken as " + new Names(instance).describeAsset(chosen));
    }
    return List.of(chosen);
  }

  private String hint(Entry entry) {
    return entry.stored || entry.label.name().isEmpty()
        ? ""
        : Labels.hint(
            entry.label.name(),
            labels.stream()
                .flatMap(label -> Stream.of(label.name(), label.project()))
                .filter(name -> !name.isEmpty())
                .toList());
  }

  private double capacity(Entry entry, int asset) {
    return entry.units * labels.get(asset).capacity();
  }

  /**
   * Rows of one name that lie in different places and are no alternatives, such as a road's two
   * directions, are built together.
   */
  private boolean areParts(List<Integer> assets) {
    List<String> groups =
        assets.stream()
            .map(i -> instance.assets().get(i).oneOf())
            .filter(group -> !group.isEmpty())
            .toList();
    return Set.copyOf(groups).size() == groups.size()
        && assets.stream()
                .map(labels::get)
                .map(one -> List.of(one.kind(), one.from(), one.to()))
                .distinct()
                .count()
            == assets.size();
  }

  private void complain(Entry entry, boolean fatal, String fault, String remedy) throws BadFile {
    String text = Text.quote(entry.label.fullName()) + " " + fault;
    if (fatal && !lenient) {
      throw new BadFile(entry.place, text);
    } else if (notes.admits("entries that do not match exactly")) {
      notes.warn(entry.place, text + (text.endsWith("?") ? " For now " : "; ") + remedy);
    }
  }
}
