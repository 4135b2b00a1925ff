package org.arcbound.core.internal.undo;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.problem.CoreSolution;

/**
 * Builds the modules that each size stands for, and shares its flow among them by their capacities.
 *
 * @param links of the original problem. The sizes come after them.
 */
public record SplitSizes(int links, List<List<Part>> sizes) implements Undo {

  /** Some units of a module, with their share of a size's capacity. */
  public record Part(int link, int units, double share) {}

  @Override
  public CoreSolution lift(CoreSolution design) {
    int[] built = design.design(links + sizes.size());
    int[] units = Arrays.copyOf(built, links);
    for (int size = 0; size < sizes.size(); size++) {
      for (Part part : sizes.get(size)) {
        units[part.link] += built[links + size] * part.units;
      }
    }
    return new CoreSolution(units, design.flows().stream().map(this::split).toList());
  }

  private CoreSolution.Flow split(CoreSolution.Flow flow) {
    IntArrayList arcs = new IntArrayList();
    DoubleArrayList amounts = new DoubleArrayList();
    for (int i = 0; i < flow.arcs().length; i++) {
      int arc = flow.arcs()[i];
      for (Part part : arc < links ? List.of(new Part(arc, 0, 1)) : sizes.get(arc - links)) {
        arcs.add(part.link);
        amounts.add(part.share * flow.amounts()[i]);
      }
    }
    return new CoreSolution.Flow(
        flow.commodity(), arcs.toIntArray(), amounts.toDoubleArray(), flow.unserved());
  }
}
