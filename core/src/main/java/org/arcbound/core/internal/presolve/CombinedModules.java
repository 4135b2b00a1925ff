package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.Level;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.undo.SplitSizes;
import org.arcbound.core.internal.undo.Undo;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.internal.Numbers;

/**
 * Replaces a link's modules by one size for each combination of them that no other beats, where
 * those are few. A branch then decides the link's capacity, where one on a module would only send
 * the relaxation to the next module.
 */
final class CombinedModules implements Reduction {
  /** With more sizes than this for each module, the larger relaxation costs more than it saves. */
  private static final int SIZES_PER_MODULE = 5;

  /** A link's modules, and the number of its first size. The others follow by rising capacity. */
  private record Combined(List<Integer> modules, int first, int count) {}

  private final Statement original;
  private final List<Link> links;
  private final List<List<SplitSizes.Part>> parts = new ArrayList<>();
  private final List<Combined> combined = new ArrayList<>();

  private CombinedModules(Statement statement, Clock clock) {
    original = statement;
    links = new ArrayList<>(statement.links);
    int group = 1 + links.stream().mapToInt(Link::group).max().orElse(Link.NONE);
    for (List<Integer> modules : DominatedModules.modules(statement)) {
      clock.check(modules.size());
      if (modules.size() > 1 && modules.stream().anyMatch(a -> links.get(a).units() > 1)) {
        combine(modules, group++);
      }
    }
  }

  /**
   * It pays only with failures, whose bound owes most to branching. A budget would count each size,
   * and counts no module with several units.
   */
  static Optional<Reduction> of(Statement statement, Clock clock) {
    return Optional.of(statement)
        .filter(given -> given.hasUnits && given.failures > 0 && given.totalDemand > 0)
        .filter(given -> given.budget == Integer.MAX_VALUE)
        .map(given -> new CombinedModules(given, clock))
        .filter(reduction -> !reduction.combined.isEmpty())
        .map(reduction -> reduction);
  }

  private double size(int module) {
    return Math.min(original.totalDemand, original.links.get(module).capacity());
  }

  private void combine(List<Integer> modules, int group) {
    List<Level> levels = List.of(Level.NOTHING);
    int most = Math.min(Level.MOST / 4, SIZES_PER_MODULE * modules.size());
    for (int a : modules) {
      Link module = links.get(a);
      Level.Unit unit = new Level.Unit(a, size(a), module.fixedCost(), original.totalDemand);
      levels = Level.extended(levels, List.of(unit), module.units());
      if (levels.size() == Level.MOST) {
        return;
      }
    }
    List<Level> sizes = levels.stream().filter(level -> level.capacity() > 0).toList();
    if (sizes.size() > most) {
      return;
    }
    combined.add(new Combined(modules, links.size(), sizes.size()));
    Link like = links.get(modules.get(0));
    for (Level level : sizes) {
      double whole = level.sum(this::size);
      links.add(
          new Link(
              like.tail(),
              like.head(),
              level.cost(),
              like.unitCost(),
              level.capacity(),
              1,
              like.status(),
              like.direction(),
              group,
              Link.NONE,
              like.failure(),
              null));
      parts.add(
          modules.stream()
              .map(
                  a -> {
                    double units = level.sum(other -> other == a ? 1 : 0);
                    return new SplitSizes.Part(a, (int) units, units * size(a) / whole);
                  })
              .filter(part -> part.units() > 0)
              .toList());
    }
    modules.forEach(a -> links.set(a, links.get(a).alone().with(Link.Status.FORBIDDEN, null)));
  }

  @Override
  public Statement reduced() {
    return original.with(links, original.commodities);
  }

  @Override
  public List<Undo> undo() {
    return List.of(new SplitSizes(original.links.size(), parts));
  }

  @Override
  public String summary() {
    return "combined the modules of " + Numbers.count(combined.size(), "link") + " into sizes";
  }

  @Override
  public CoreSolution lower(CoreSolution start) {
    int[] units = start.design(links.size());
    int[] place = IntStream.range(0, original.links.size()).toArray();
    for (Combined link : combined) {
      double capacity = link.modules.stream().mapToDouble(a -> units[a] * size(a)).sum();
      int size = link.first;
      while (size + 1 < link.first + link.count
          && links.get(size).capacity() < capacity * (1 - 1e-12)) {
        size++;
      }
      units[size] = capacity > 0 ? 1 : 0;
      for (int a : link.modules) {
        units[a] = 0;
        place[a] = size;
      }
    }
    return new CoreSolution(
        units,
        start.flows().stream()
            .map(flow -> flow.renumbered(flow.commodity(), a -> place[a]))
            .toList());
  }
}
