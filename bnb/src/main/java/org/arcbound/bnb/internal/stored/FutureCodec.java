package org.arcbound.bnb.internal.stored;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Failure;
import org.arcbound.model.Instance;
import org.arcbound.model.Scenario;
import org.arcbound.model.internal.flat.Variants;

/**
 * The bytes for an instance's scenarios and failures, without their names. They follow the rest,
 * and only where the instance has any.
 */
final class FutureCodec {
  private FutureCodec() {}

  static boolean isNeeded(Instance instance) {
    return instance.scenarios().notEmpty() || instance.mustSurvive();
  }

  /**
   * Scenarios and failures are numbered from 1. A commodity of every scenario has 0, and so has an
   * arc that never fails.
   */
  static void write(Instance instance, DataOutput out) throws IOException {
    Wire.write(out, instance.scenarios().stream().mapToDouble(Scenario::weight).toArray());
    Map<String, Integer> numbers = new HashMap<>();
    instance.scenarios().forEach(scenario -> numbers.put(scenario.name(), numbers.size() + 1));
    Wire.write(
        out,
        instance.commodities().stream()
            .mapToInt(one -> numbers.getOrDefault(one.scenario(), 0))
            .toArray());
    out.writeBoolean(instance.mustSurvive());
    int[] failureOf = new int[instance.arcs().size()];
    List<Failure> failures = instance.failures();
    for (int f = 0; f < failures.size(); f++) {
      for (int arc : failures.get(f).arcs()) {
        failureOf[arc] = f + 1;
      }
    }
    Wire.write(out, failureOf);
  }

  /** Reads them, for an instance that has all else. */
  static Instance read(DataInput in, Instance plain) throws IOException {
    double[] weights = Wire.numbers(in);
    int[] scenarioOf = Wire.indices(in, weights.length + 1);
    boolean survival = in.readBoolean();
    int[] failureOf = Wire.indices(in, plain.arcs().size() + 1);
    List<Arc> arcs =
        IntStream.range(0, failureOf.length)
            .mapToObj(
                a ->
                    plain
                        .arcs()
                        .get(a)
                        .withFailsWith(
                            failureOf[a] == 0 ? Arc.NEVER_FAILS : Integer.toString(failureOf[a])))
            .toList();
    List<Commodity> commodities =
        IntStream.range(0, scenarioOf.length)
            .mapToObj(
                k ->
                    plain
                        .commodities()
                        .get(k)
                        .withScenario(scenarioOf[k] == 0 ? "" : Integer.toString(scenarioOf[k])))
            .toList();
    Instance weighted =
        plain
            .withScenarios(
                IntStream.range(0, weights.length)
                    .mapToObj(s -> new Scenario(Integer.toString(s + 1), weights[s]))
                    .toList())
            .withSurvival(survival);
    return Variants.withCommodities(
        survival ? Variants.withArcs(weighted, arcs) : weighted, commodities);
  }
}
