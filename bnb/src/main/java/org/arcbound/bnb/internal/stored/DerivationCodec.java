package org.arcbound.bnb.internal.stored;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.arcbound.core.internal.problem.Derivation;

/** How a cut follows from the problem, as bytes. A resumed search needs it for its certificate. */
final class DerivationCodec {
  private static final int SPEND = 0;
  private static final int FLOW = 1;
  private static final int COVER = 2;
  private static final int MODULES = 3;
  private static final int CONNECTION = 4;

  private DerivationCodec() {}

  static void write(Derivation derivation, DataOutput out) throws IOException {
    Derivation.Rule rule = derivation.rule();
    if (rule instanceof Derivation.Flow flow) {
      write(FLOW, flow.nodes(), out);
      out.writeBoolean(flow.sends());
      Wire.write(out, flow.commodities());
      out.writeDouble(flow.supply());
      write(flow.rounding(), out);
    } else if (rule instanceof Derivation.Cover cover) {
      write(COVER, cover.parts(), out);
      out.writeBoolean(cover.bothWays());
      out.writeDouble(cover.demand());
      write(cover.rounding(), out);
    } else if (rule instanceof Derivation.Modules modules) {
      write(MODULES, modules.parts(), out);
      out.writeBoolean(modules.bothWays());
      out.writeDouble(modules.module());
    } else if (rule instanceof Derivation.Connection connection) {
      write(CONNECTION, connection.parts(), out);
    } else {
      out.writeInt(SPEND);
    }
    out.writeDouble(derivation.scale());
  }

  private static void write(int kind, int[] nodes, DataOutput out) throws IOException {
    out.writeInt(kind);
    Wire.write(out, nodes);
  }

  private static void write(Derivation.Rounding rounding, DataOutput out) throws IOException {
    out.writeDouble(rounding.divisor());
    Wire.write(out, rounding.bases());
    Wire.write(out, rounding.widths());
  }

  static Derivation read(DataInput in) throws IOException {
    Derivation.Rule rule =
        switch (Wire.index(in, CONNECTION + 1)) {
          case FLOW ->
              new Derivation.Flow(
                  Wire.wholes(in),
                  in.readBoolean(),
                  Wire.wholes(in),
                  in.readDouble(),
                  rounding(in));
          case COVER ->
              new Derivation.Cover(
                  Wire.wholes(in), in.readBoolean(), in.readDouble(), rounding(in));
          case MODULES ->
              new Derivation.Modules(Wire.wholes(in), in.readBoolean(), in.readDouble());
          case CONNECTION -> new Derivation.Connection(Wire.wholes(in));
          default -> new Derivation.Spend();
        };
    return new Derivation(rule, in.readDouble());
  }

  private static Derivation.Rounding rounding(DataInput in) throws IOException {
    return new Derivation.Rounding(in.readDouble(), Wire.wholes(in), Wire.numbers(in));
  }
}
