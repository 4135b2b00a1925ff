package org.arcbound.bnb.internal.stored;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.core.internal.presolve.Presolve;

/**
 * A frontier at one moment.
 *
 * @param spendPoints those of a money curve; 0 for a frontier by budget
 * @param amounts a money curve's spend limits, once they are laid out
 * @param thriftiest then a design that all of them allow
 */
public record StoredFrontier(
    Presolve presolve,
    double gap,
    int spendPoints,
    List<Double> amounts,
    Optional<CheckedDesign> thriftiest,
    List<Point> points) {

  /** What one step's search has found, and what is left of it unless it has finished. */
  public record Point(
      int step,
      double bound,
      long subproblems,
      Optional<CheckedDesign> design,
      Optional<Snapshot> search) {}

  void write(DataOutput out) throws IOException {
    out.writeDouble(gap);
    out.writeInt(spendPoints);
    Wire.write(out, amounts, out::writeDouble);
    Wire.Writer<CheckedDesign> design =
        one -> SnapshotCodec.writeDesign(one, presolve.instance, out);
    Wire.write(out, thriftiest.stream().toList(), design);
    Wire.write(
        out,
        points,
        point -> {
          out.writeInt(point.step);
          out.writeDouble(point.bound);
          out.writeLong(point.subproblems);
          Wire.write(out, point.design.stream().toList(), design);
          Wire.write(
              out,
              point.search.stream().toList(),
              search -> SnapshotCodec.write(presolve, search, out));
        });
  }

  static StoredFrontier read(DataInput in, int format, Presolve presolve, Settings settings)
      throws IOException {
    Wire.Reader<CheckedDesign> design = () -> SnapshotCodec.readDesign(in, presolve.instance);
    Wire.Reader<Snapshot> search =
        () -> SnapshotCodec.read(in, format, presolve, settings, new SubproblemCodec());
    return new StoredFrontier(
        presolve,
        in.readDouble(),
        Wire.count(in),
        Wire.list(in, in::readDouble),
        Wire.list(in, design).stream().findAny(),
        Wire.list(
            in,
            () ->
                new Point(
                    in.readInt(),
                    in.readDouble(),
                    in.readLong(),
                    Wire.list(in, design).stream().findAny(),
                    Wire.list(in, search).stream().findAny())));
  }
}
