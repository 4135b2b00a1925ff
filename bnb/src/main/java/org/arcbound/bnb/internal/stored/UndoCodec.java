package org.arcbound.bnb.internal.stored;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.arcbound.core.internal.undo.ExpandedArcs;
import org.arcbound.core.internal.undo.ExpandedStretches;
import org.arcbound.core.internal.undo.FreePaths;
import org.arcbound.core.internal.undo.NettedDirections;
import org.arcbound.core.internal.undo.SharedFlows;
import org.arcbound.core.internal.undo.SplitSizes;
import org.arcbound.core.internal.undo.TracedPaths;
import org.arcbound.core.internal.undo.Undo;

/** A way back from a reduced problem as bytes: its kind, and then its fields in their order. */
final class UndoCodec {
  private static final int SHARED_FLOWS = 0;
  private static final int TRACED_PATHS = 1;
  private static final int NETTED_DIRECTIONS = 2;
  private static final int EXPANDED_ARCS = 3;
  private static final int EXPANDED_STRETCHES = 4;
  private static final int SPLIT_SIZES = 5;

  private UndoCodec() {}

  static void write(Undo undo, DataOutput out) throws IOException {
    if (undo instanceof SharedFlows flows) {
      out.writeInt(SHARED_FLOWS);
      out.writeInt(flows.links());
      Wire.write(
          out,
          flows.shares(),
          own ->
              Wire.write(
                  out,
                  own,
                  share -> {
                    out.writeInt(share.commodity());
                    out.writeDouble(share.part());
                    out.writeDouble(share.whole());
                  }));
    } else if (undo instanceof TracedPaths paths) {
      out.writeInt(TRACED_PATHS);
      StatementCodec.write(paths.original(), out);
      Wire.write(out, paths.bypass());
    } else if (undo instanceof NettedDirections directions) {
      out.writeInt(NETTED_DIRECTIONS);
      StatementCodec.write(directions.original(), out);
      Wire.write(out, directions.linkOf());
      Wire.write(out, directions.kept().stream().toArray());
    } else if (undo instanceof ExpandedArcs arcs) {
      out.writeInt(EXPANDED_ARCS);
      out.writeInt(arcs.links());
      out.writeInt(arcs.arcs());
      Wire.write(out, arcs.kept());
      Wire.write(out, arcs.pinned().stream().toArray());
      Wire.write(
          out,
          arcs.additions(),
          addition -> {
            out.writeInt(addition.arc());
            out.writeDouble(addition.amount());
            out.writeInt(addition.other());
          });
    } else if (undo instanceof SplitSizes split) {
      out.writeInt(SPLIT_SIZES);
      out.writeInt(split.links());
      Wire.write(
          out,
          split.sizes(),
          own ->
              Wire.write(
                  out,
                  own,
                  part -> {
                    out.writeInt(part.link());
                    out.writeInt(part.units());
                    out.writeDouble(part.share());
                  }));
    } else {
      ExpandedStretches stretches = (ExpandedStretches) undo;
      out.writeInt(EXPANDED_STRETCHES);
      StatementCodec.write(stretches.free().statement, out);
      Wire.write(out, stretches.free().links.stream().toArray());
      Wire.write(
          out,
          stretches.stretches(),
          stretch -> {
            out.writeInt(stretch.from());
            out.writeInt(stretch.priced());
            out.writeInt(stretch.to());
          });
    }
  }

  static Undo read(DataInput in) throws IOException {
    return switch (Wire.index(in, SPLIT_SIZES + 1)) {
      case SPLIT_SIZES ->
          new SplitSizes(
              Wire.count(in),
              Wire.list(
                  in,
                  () ->
                      Wire.list(
                          in,
                          () ->
                              new SplitSizes.Part(
                                  Wire.count(in), Wire.count(in), in.readDouble()))));
      case SHARED_FLOWS ->
          new SharedFlows(
              Wire.count(in),
              Wire.list(
                  in,
                  () ->
                      Wire.list(
                          in,
                          () ->
                              new SharedFlows.Share(
                                  Wire.count(in), in.readDouble(), in.readDouble()))));
      case TRACED_PATHS -> new TracedPaths(StatementCodec.read(in), Wire.wholes(in));
      case NETTED_DIRECTIONS ->
          new NettedDirections(StatementCodec.read(in), Wire.wholes(in), set(in));
      case EXPANDED_ARCS ->
          new ExpandedArcs(
              Wire.count(in),
              Wire.count(in),
              Wire.wholes(in),
              set(in),
              Wire.list(
                  in,
                  () -> new ExpandedArcs.Addition(Wire.count(in), in.readDouble(), in.readInt())));
      default ->
          new ExpandedStretches(
              new FreePaths(StatementCodec.read(in), set(in)),
              Wire.list(
                  in,
                  () -> new ExpandedStretches.Stretch(in.readInt(), in.readInt(), in.readInt())));
    };
  }

  private static BitSet set(DataInput in) throws IOException {
    return Arrays.stream(Wire.indices(in, Integer.MAX_VALUE))
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
