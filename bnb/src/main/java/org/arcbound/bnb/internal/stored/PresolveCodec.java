package org.arcbound.bnb.internal.stored;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A presolve as bytes: the names of its reductions, and a checksum of the core problem that they
 * give.
 */
public final class PresolveCodec {
  private PresolveCodec() {}

  public static void write(Presolve presolve, DataOutput out) throws IOException {
    out.writeInt(presolve.steps.size());
    for (Presolve.Step step : presolve.steps) {
      out.writeUTF(step.toString());
    }
    out.writeInt(checksum(presolve.statement));
  }

  /** Applies the same reductions again. The layout may be null; see {@link Presolve}. */
  public static Presolve read(
      DataInput in, Instance instance, Limits limits, @Nullable Layout layout) throws IOException {
    List<Presolve.Step> steps = new ArrayList<>();
    for (int left = Wire.count(in); left > 0; left--) {
      String name = in.readUTF();
      steps.add(
          Arrays.stream(Reductions.values())
              .filter(step -> step.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IOException(
                          "its search used a presolve that only a newer version of Arcbound has")));
    }
    Presolve presolve = new Presolve(instance, limits, layout, steps);
    if (in.readInt() != checksum(presolve.statement)) {
      throw new IOException(
          "its search used a presolve that this version of Arcbound cannot repeat");
    }
    return presolve;
  }

  /**
   * Returns the presolve of formats 1 and 2. Their cuts name the demands of a plain instance
   * unmerged.
   */
  static Presolve ofOldFormats(Instance instance, Limits limits, @Nullable Layout layout) {
    boolean plain = instance.features().isEmpty();
    return new Presolve(
        instance,
        limits,
        layout,
        plain ? List.of(Reductions.WITHOUT_EMPTY_DEMANDS) : Reductions.PLAIN);
  }

  private static int checksum(Statement statement) {
    int sum = statement.nodes;
    for (Link arc : statement.links) {
      sum =
          31 * sum
              + Arrays.hashCode(
                  new double[] {
                    arc.tail(), arc.head(), arc.fixedCost(), arc.isUsable() ? arc.capacity() : 0
                  });
    }
    for (Demand commodity : statement.commodities) {
      sum =
          31 * (31 * sum + Arrays.hashCode(commodity.terminals()))
              + Arrays.hashCode(commodity.supplies());
    }
    return sum;
  }
}
