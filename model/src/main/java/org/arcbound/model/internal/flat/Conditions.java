package org.arcbound.model.internal.flat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Rule;

/**
 * Which candidates of an instance depend on each other. All are given by their index in {@link
 * Instance#assets()}.
 */
public final class Conditions {
  /** If a candidate is built, so is one of some others. With none listed, it cannot be built. */
  public record Prerequisite(int candidate, List<Integer> anyOf) {}

  /** A rule for one value, and the candidates that have that value. */
  public record Quota(Rule rule, List<Integer> members) {}

  /** By asset, the first candidate of its project, or else itself. */
  public final int[] leader;

  /** The candidates of each group of alternatives. */
  public final List<List<Integer>> groups;

  public final List<Prerequisite> prerequisites = new ArrayList<>();
  public final List<Quota> quotas = new ArrayList<>();

  private final Instance instance;
  private final List<Asset<?>> assets;

  /**
   * The candidates that a project, a prerequisite, a rule's lower limit or a limit on changes may
   * have built with no flow.
   */
  private final BitSet mayBeIdle = new BitSet();

  /** The candidates that are in a project, a prerequisite or a rule that counts. */
  private final BitSet counted = new BitSet();

  /** By asset, the most that a rule on it wants spent. */
  private final double[] leastSpend;

  /**
   * By asset, its units in the design from which changes are counted; all 0 if they are not
   * limited.
   */
  public final int[] baseline;

  private final boolean limitsChanges;

  public Conditions(Instance instance) {
    this(instance, Limits.none());
  }

  public Conditions(Instance instance, Limits limits) {
    this.instance = instance;
    assets = instance.assets();
    leader = IntStream.range(0, assets.size()).toArray();
    leastSpend = new double[leader.length];
    groups = by(Asset::oneOf).values().stream().map(this::candidates).toList();
    Map<String, List<Integer>> projects = by(Asset::allOf);
    for (List<Integer> project : projects.values()) {
      List<Integer> members = candidates(project);
      for (int member : members) {
        leader[member] = members.get(0);
        mayBeIdle.set(member, members.size() > 1);
      }
    }
    addPrerequisites(projects);
    limitsChanges = limits.maxChanges().isPresent();
    baseline =
        limits.baseline().map(plan -> plan.unitsByAsset(instance)).orElse(new int[leader.length]);
    IntStream.range(0, leader.length)
        .filter(i -> baseline[i] > 0 && isCandidate(i))
        .forEach(mayBeIdle::set);
    counted.or(mayBeIdle);
    for (Rule rule : instance.rules()) {
      addQuotas(rule);
    }
  }

  private boolean isCandidate(int index) {
    return assets.get(index).status() == ArcStatus.CANDIDATE;
  }

  private List<Integer> candidates(List<Integer> some) {
    return some.stream().filter(this::isCandidate).toList();
  }

  private Map<String, List<Integer>> by(Function<Asset<?>, String> text) {
    Map<String, List<Integer>> found = new LinkedHashMap<>();
    for (int i = 0; i < leader.length; i++) {
      String own = text.apply(assets.get(i));
      if (!own.isEmpty()) {
        found.computeIfAbsent(own, first -> new ArrayList<>()).add(i);
      }
    }
    return found;
  }

  private void addPrerequisites(Map<String, List<Integer>> projects) {
    Map<String, List<Integer>> requiring = by(Asset::requires);
    Map<String, List<Integer>> named = requiring.isEmpty() ? Map.of() : by(Asset::name);
    requiring.forEach(
        (text, dependants) -> {
          List<Integer> project = projects.get(text);
          for (List<Integer> options :
              project == null
                  ? apartFromAlternatives(named.getOrDefault(text, List.of()))
                  : List.of(standingFor(project))) {
            if (options.stream().noneMatch(i -> assets.get(i).status() == ArcStatus.EXISTING)) {
              candidates(options).forEach(mayBeIdle::set);
              for (int dependant : candidates(dependants)) {
                counted.set(dependant);
                prerequisites.add(new Prerequisite(dependant, candidates(options)));
              }
            }
          }
        });
  }

  private List<Integer> standingFor(List<Integer> project) {
    return candidates(project).isEmpty() ? project : candidates(project).subList(0, 1);
  }

  /** Puts each asset in a list of its own, but alternatives together. */
  private Collection<List<Integer>> apartFromAlternatives(List<Integer> some) {
    return some.stream()
        .collect(
            Collectors.groupingBy(
                i -> assets.get(i).oneOf().isEmpty() ? (Object) i : assets.get(i).oneOf(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  private void addQuotas(Rule given) {
    Map<String, List<Integer>> byValue = by(asset -> asset.tag(given.column()));
    for (Rule rule : given.byValue(instance)) {
      List<Integer> members = candidates(byValue.getOrDefault(rule.value(), List.of()));
      quotas.add(new Quota(rule, members));
      for (int member : members) {
        mayBeIdle.set(member, mayBeIdle.get(member) || rule.atLeast() > 0);
        if (rule.measure() == Rule.Measure.COUNT) {
          counted.set(member);
        } else {
          leastSpend[member] = Math.max(leastSpend[member], rule.atLeast());
        }
      }
    }
  }

  /** Returns whether a design may have to build a candidate that carries nothing. */
  public boolean mayBeIdle(int asset) {
    return mayBeIdle.get(asset);
  }

  /**
   * Returns whether a design may have to build more units than the flow needs: to spend enough, or
   * to leave them unchanged.
   */
  public boolean mayHaveIdleUnits(int asset) {
    return leastSpend[asset] > 0 || baseline[asset] > 0;
  }

  /**
   * Returns whether anything but a budget asks if a candidate is built at all, whatever its units.
   */
  public boolean asksIfBuilt(int asset) {
    return limitsChanges || counted.get(asset) || !assets.get(asset).oneOf().isEmpty();
  }

  /**
   * Returns the most units of an asset that can be of use, to carry some demand, to spend enough or
   * to change nothing.
   */
  public int usefulUnits(int index, double demand) {
    Asset<?> asset = assets.get(index);
    double carrying = asset.capacity() > 0 ? demand / asset.capacity() : 1;
    double spending = asset.fixedCost() > 0 ? leastSpend[index] / asset.fixedCost() : 1;
    return isCandidate(index)
        ? (int)
            Math.max(
                1,
                Math.min(
                    asset.maxUnits(),
                    Math.max(baseline[index], Math.ceil(Math.max(carrying, spending)))))
        : 1;
  }

  /**
   * Returns the candidates that would be an addition to the baseline, and not another size of
   * something in it.
   */
  public int[] additions() {
    Map<String, List<Integer>> alternatives = by(Asset::oneOf);
    return IntStream.range(0, leader.length)
        .filter(i -> isCandidate(i) && baseline[i] == 0)
        .filter(
            i ->
                alternatives.getOrDefault(assets.get(i).oneOf(), List.of()).stream()
                        .filter(
                            other ->
                                baseline[other] > 0 && assets.get(other).isSizeOf(assets.get(i)))
                        .count()
                    != 1)
        .toArray();
  }

  /** Returns the assets that go if one does: its project, and all that requires those. */
  public BitSet fallingWith(int asset, int[] units) {
    BitSet projects = new BitSet();
    projects.set(leader[asset]);
    for (int before = 0; before < projects.cardinality(); ) {
      before = projects.cardinality();
      prerequisites.stream()
          .filter(
              need ->
                  need.anyOf.stream()
                      .allMatch(other -> units[other] == 0 || projects.get(leader[other])))
          .forEach(need -> projects.set(leader[need.candidate]));
    }
    BitSet gone = new BitSet();
    IntStream.range(0, leader.length).filter(i -> projects.get(leader[i])).forEach(gone::set);
    return gone;
  }
}
