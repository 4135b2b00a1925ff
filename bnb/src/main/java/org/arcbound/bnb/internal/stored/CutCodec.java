package org.arcbound.bnb.internal.stored;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.arcbound.core.internal.presolve.Expansion;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Derivation;
import org.arcbound.core.internal.problem.LinearRow;

/**
 * Cuts as bytes. A checkpoint states them on the presolve's links, and all their flows with one
 * weight.
 */
final class CutCodec {
  private CutCodec() {}

  /** Leaves out the cuts with a factor for each commodity, which are soon found again. */
  static void write(List<LinearRow> all, boolean proved, Presolve presolve, DataOutput out)
      throws IOException {
    List<LinearRow> cuts = all.stream().filter(cut -> cut.factors().length == 0).toList();
    out.writeInt(cuts.size());
    for (LinearRow cut : cuts) {
      Wire.write(out, cut.variables());
      Wire.write(out, cut.weights());
      Wire.write(out, links(cut, 1, presolve));
      Wire.write(out, links(cut, -1, presolve));
      Wire.write(out, cut.commodities());
      out.writeDouble(cut.hasFlows() ? Math.abs(cut.arcWeights()[0]) : 0);
      out.writeDouble(cut.least());
      if (proved) {
        DerivationCodec.write(Objects.requireNonNull(cut.derivation()), out);
      }
    }
  }

  private static int[] links(LinearRow cut, int sign, Presolve presolve) {
    return IntStream.range(0, cut.arcs().length)
        .filter(i -> sign * cut.arcWeights()[i] > 0)
        .map(i -> presolve.expansion(() -> false).linkOf(cut.arcs()[i]))
        .toArray();
  }

  static List<LinearRow> read(DataInput in, int format, boolean proved, Presolve presolve)
      throws IOException {
    int links = presolve.statement.links.size();
    List<LinearRow> cuts = new ArrayList<>();
    for (int left = Wire.count(in); left > 0; left--) {
      Expansion expansion = presolve.expansion(() -> false);
      int[] opened = Wire.indices(in, links);
      double[] weights = Wire.numbers(in);
      int[] added = Wire.indices(in, links);
      int[] subtracted = format < 2 ? new int[0] : Wire.indices(in, links);
      int[] commodities = Wire.indices(in, presolve.statement.commodities.size());
      double flowWeight = in.readDouble();
      UnaryOperator<int[]> arcs =
          own ->
              commodities.length == 0
                  ? new int[0]
                  : Arrays.stream(own)
                      .map(link -> expansion.arcOf(link, commodities[0]))
                      .filter(arc -> arc >= 0)
                      .toArray();
      LinearRow cut =
          LinearRow.atLeast(opened, weights, in.readDouble())
              .renumbered(expansion::variableOf)
              .plusFlows(arcs.apply(added), arcs.apply(subtracted), flowWeight, commodities);
      Derivation derivation = proved ? DerivationCodec.read(in) : null;
      cuts.add(derivation == null ? cut : cut.derivedBy(derivation.rule(), derivation.scale()));
    }
    return cuts;
  }
}
