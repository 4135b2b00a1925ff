package org.arcbound.bnb.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.model.Asset;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Rule;
import org.arcbound.model.Status;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.Text;
import org.arcbound.model.internal.flat.Variants;
import org.jspecify.annotations.Nullable;

/**
 * Names the conditions that clash in an instance with no design. It leaves out one part of them
 * after another, for good wherever a short search proves that there is still no design. So those
 * that it names always clash, though one too many may be among them.
 */
final class RuleConflict {
  /** The subproblems of each search, and the seconds for all. */
  private static final int SUBPROBLEMS = 300;

  private static final double SECONDS = 10;

  /** Only a proof counts here, and a design merely ends a search early. */
  private static final Set<Method> QUICK_METHODS = Set.of(Method.GREEDY, Method.LAGRANGIAN);

  private static final int MOST_NAMED = 8;

  private enum Kind {
    DEMANDS,
    BUDGET,
    SPEND_LIMIT,
    CHANGES,
    ONE_OF,
    REQUIRES,
    RULE
  }

  /** A group or a prerequisite is known by its text, and a rule by its description. */
  private record Condition(Kind kind, String text, @Nullable Rule rule) {}

  private final Job job;
  private final Instance instance;
  private final BooleanSupplier stopped;

  private RuleConflict(Job job, BooleanSupplier stopped) {
    long start = System.nanoTime();
    this.job = job;
    instance = job.instance();
    this.stopped = () -> stopped.getAsBoolean() || System.nanoTime() - start > SECONDS * 1e9;
  }

  /** Returns a sentence, unless there is no design even without the rules and prerequisites. */
  static Optional<String> explain(Job job, BooleanSupplier stopped) {
    RuleConflict conflict = new RuleConflict(job, stopped);
    return conflict.describe(conflict.narrow(conflict.all()));
  }

  private List<Condition> all() {
    List<Condition> all = new ArrayList<>(List.of(new Condition(Kind.DEMANDS, "", null)));
    job.limits()
        .budget()
        .ifPresent(most -> all.add(new Condition(Kind.BUDGET, "the budget of " + most, null)));
    job.limits()
        .spendLimit()
        .ifPresent(
            most ->
                all.add(
                    new Condition(
                        Kind.SPEND_LIMIT, "the spend limit of " + Numbers.format(most), null)));
    job.limits()
        .maxChanges()
        .ifPresent(
            most ->
                all.add(
                    new Condition(
                        Kind.CHANGES, "the limit of " + Numbers.count(most, "change"), null)));
    texts(Asset::oneOf)
        .filter(text -> !keepsAlternatives())
        .forEach(text -> all.add(new Condition(Kind.ONE_OF, text, null)));
    texts(Asset::requires).forEach(text -> all.add(new Condition(Kind.REQUIRES, text, null)));
    instance.rules().stream()
        .flatMap(rule -> rule.byValue(instance).stream())
        .forEach(rule -> all.add(new Condition(Kind.RULE, rule.describe(), rule)));
    return all;
  }

  /** Without its group, a link that is resized would count as two changes. */
  private boolean keepsAlternatives() {
    return job.limits().maxChanges().isPresent();
  }

  private Stream<String> texts(Function<Asset<?>, String> column) {
    return instance.assets().stream().map(column).filter(text -> !text.isEmpty()).distinct();
  }

  /** The demands are tried alone first, since all later searches are far quicker without them. */
  private List<Condition> narrow(List<Condition> all) {
    List<Condition> kept = clash(all.subList(1, all.size())) ? all.subList(1, all.size()) : all;
    for (int size = Integer.highestOneBit(kept.size()); size > 0; size /= 2) {
      for (int from = 0; from < kept.size() && !stopped.getAsBoolean(); ) {
        List<Condition> fewer = new ArrayList<>(kept);
        fewer.subList(from, Math.min(kept.size(), from + size)).clear();
        if (clash(fewer)) {
          kept = fewer;
        } else {
          from += size;
        }
      }
    }
    return kept;
  }

  private static Set<String> textsOf(List<Condition> conditions, Kind kind) {
    return conditions.stream()
        .filter(one -> one.kind == kind)
        .map(Condition::text)
        .collect(Collectors.toSet());
  }

  private static boolean has(List<Condition> conditions, Kind kind) {
    return !textsOf(conditions, kind).isEmpty();
  }

  private boolean clash(List<Condition> conditions) {
    Instance relaxed =
        Variants.relaxed(
            has(conditions, Kind.DEMANDS) ? instance : Variants.withDemands(instance, k -> 0),
            textsOf(conditions, Kind.REQUIRES)::contains,
            keepsAlternatives() ? text -> true : textsOf(conditions, Kind.ONE_OF)::contains,
            conditions.stream().flatMap(one -> Stream.ofNullable(one.rule)).toList());
    Limits limits =
        has(conditions, Kind.BUDGET)
            ? Limits.none().withBudget(job.limits().budget().orElseThrow())
            : Limits.none();
    if (has(conditions, Kind.SPEND_LIMIT)) {
      limits = limits.withSpendLimit(job.limits().spendLimit().orElseThrow());
    }
    if (has(conditions, Kind.CHANGES)) {
      limits =
          limits.withMaxChanges(
              job.limits().baseline().orElseThrow(), job.limits().maxChanges().orElseThrow());
    }
    // With a gap of 1, any design ends the search.
    Settings settings =
        Settings.PLAIN
            .withGap(1)
            .withMethods(QUICK_METHODS)
            .withNodeLimit(SUBPROBLEMS)
            .withMemoryLimit(job.settings().memoryLimit())
            .withLayout(job.settings().layout());
    return Search.run(
                new Job(relaxed, limits, settings).as(Job.Role.TRIAL).cancelledBy(stopped),
                Observer.DEAF)
            .status()
        == Status.INFEASIBLE;
  }

  private Optional<String> describe(List<Condition> conflict) {
    if (!has(conflict, Kind.RULE)
        && !has(conflict, Kind.REQUIRES)
        && !has(conflict, Kind.CHANGES)) {
      return Optional.empty();
    }
    List<String> named =
        conflict.stream()
            .filter(one -> one.kind != Kind.DEMANDS)
            .sorted(Comparator.comparing(Condition::kind).reversed())
            .map(RuleConflict::name)
            .toList();
    String list =
        String.join(
                named.size() == 2 ? " and " : "; ",
                named.subList(0, Math.min(MOST_NAMED, named.size())))
            + (named.size() > MOST_NAMED ? "; and " + (named.size() - MOST_NAMED) + " more" : "");
    return Optional.of(
        "no design "
            + (has(conflict, Kind.DEMANDS) ? "that carries the demands " : "")
            + "can keep "
            + (named.size() == 1 ? "" : named.size() == 2 ? "both " : "all of these: ")
            + list
            + (instance.features().contains("all_of") ? ", with each project built whole" : ""));
  }

  private static String name(Condition condition) {
    return switch (condition.kind) {
      case ONE_OF -> "the limit of one of " + Text.quote(condition.text);
      case REQUIRES -> "the prerequisite " + Text.quote(condition.text);
      default -> condition.text;
    };
  }
}
