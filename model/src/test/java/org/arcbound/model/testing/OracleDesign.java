package org.arcbound.model.testing;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Rule;

/** The oracle's variables for what is built, with the rows on them alone. */
final class OracleDesign {
  /** More than any seeded case can use. */
  private static final int ANY = 500;

  /** By asset. Both are one variable where it has one unit. */
  final MPVariable[] units;

  final MPVariable[] built;
  private final MPSolver solver;
  private final List<Asset<?>> assets;

  OracleDesign(MPSolver solver, boolean integral, Instance instance, Limits limits) {
    this.solver = solver;
    assets = instance.assets();
    units = new MPVariable[assets.size()];
    built = new MPVariable[units.length];
    for (int i = 0; i < units.length; i++) {
      addVariables(i, integral);
    }
    count(candidates(asset -> true), 0, limits.budget().orElse(units.length));
    spend(candidates(asset -> true), 0, limits.spendLimit().orElse(Double.POSITIVE_INFINITY));
    for (String group : texts(Asset::oneOf)) {
      sum(candidates(asset -> asset.oneOf().equals(group)), 0, 1);
    }
    for (String project : texts(Asset::allOf)) {
      int[] members = candidates(asset -> asset.allOf().equals(project));
      Arrays.stream(members)
          .forEach(one -> Arrays.stream(members).forEach(other -> imply(one, other)));
    }
    Arrays.stream(candidates(asset -> !asset.requires().isEmpty())).forEach(this::addPrerequisite);
    instance.rules().forEach(this::addRule);
  }

  private void addVariables(int i, boolean integral) {
    Asset<?> asset = assets.get(i);
    built[i] =
        solver.makeVar(
            asset.status() == ArcStatus.EXISTING ? 1 : 0,
            asset.status() == ArcStatus.FORBIDDEN ? 0 : 1,
            integral,
            "");
    int most = Math.min(ANY, asset.maxUnits());
    units[i] = most == 1 ? built[i] : solver.makeVar(0, most, integral, "");
    solver
        .objective()
        .setCoefficient(units[i], asset.status() == ArcStatus.EXISTING ? 0 : asset.fixedCost());
    if (most > 1) {
      MPConstraint atLeastOne = solver.makeConstraint(0, Double.POSITIVE_INFINITY);
      atLeastOne.setCoefficient(units[i], 1);
      atLeastOne.setCoefficient(built[i], -1);
      MPConstraint onlyIfBuilt = solver.makeConstraint(0, Double.POSITIVE_INFINITY);
      onlyIfBuilt.setCoefficient(units[i], -1);
      onlyIfBuilt.setCoefficient(built[i], most);
    }
  }

  private List<String> texts(Function<Asset<?>, String> column) {
    return Arrays.stream(candidates(asset -> true))
        .mapToObj(i -> column.apply(assets.get(i)))
        .filter(text -> !text.isEmpty())
        .distinct()
        .toList();
  }

  private int[] all(Predicate<Asset<?>> chosen) {
    return IntStream.range(0, units.length).filter(i -> chosen.test(assets.get(i))).toArray();
  }

  private int[] candidates(Predicate<Asset<?>> chosen) {
    return all(chosen.and(asset -> asset.status() == ArcStatus.CANDIDATE));
  }

  private MPConstraint sum(int[] members, double least, double most) {
    MPConstraint row = solver.makeConstraint(least, most);
    Arrays.stream(members).forEach(i -> row.setCoefficient(built[i], 1));
    return row;
  }

  private void count(int[] members, double least, double most) {
    Set<String> projects = new HashSet<>();
    sum(
        Arrays.stream(members)
            .filter(i -> assets.get(i).allOf().isEmpty() || projects.add(assets.get(i).allOf()))
            .toArray(),
        least,
        most);
  }

  private void spend(int[] members, double least, double most) {
    MPConstraint row = solver.makeConstraint(least, most);
    Arrays.stream(members).forEach(i -> row.setCoefficient(units[i], assets.get(i).fixedCost()));
  }

  private void imply(int asset, int... anyOf) {
    MPConstraint row = sum(anyOf, 0, Double.POSITIVE_INFINITY);
    row.setCoefficient(built[asset], row.getCoefficient(built[asset]) - 1);
  }

  private void addPrerequisite(int i) {
    String text = assets.get(i).requires();
    int[] project = all(asset -> asset.allOf().equals(text));
    int[] toBuild = candidates(asset -> asset.allOf().equals(text));
    if (project.length > 0) {
      imply(i, toBuild.length > 0 ? toBuild : project);
      return;
    }
    for (int named : all(asset -> asset.name().equals(text))) {
      String group = assets.get(named).oneOf();
      imply(
          i,
          group.isEmpty()
              ? new int[] {named}
              : all(asset -> asset.name().equals(text) && asset.oneOf().equals(group)));
    }
  }

  private void addRule(Rule rule) {
    for (String value :
        rule.value().isEmpty() ? texts(asset -> asset.tag(rule.column())) : List.of(rule.value())) {
      int[] members = candidates(asset -> asset.tag(rule.column()).equals(value));
      if (rule.measure() == Rule.Measure.COUNT) {
        count(members, rule.atLeast(), rule.atMost());
      } else {
        spend(members, rule.atLeast(), rule.atMost());
      }
    }
  }
}
