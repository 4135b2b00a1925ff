package org.arcbound.bnb.internal.stored;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.PathRule;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.flat.Variants;
import org.eclipse.collections.impl.factory.primitive.IntLists;

/**
 * The bytes for an instance's times and rules for paths, and for a design's paths. They follow the
 * rest, and only where the instance has such rules.
 */
final class PathCodec {
  private PathCodec() {}

  static void write(PathRule rule, DataOutput out) throws IOException {
    out.writeDouble(rule.maxTime());
    out.writeInt(rule.maxHops());
    out.writeBoolean(rule.singlePath());
  }

  static PathRule readRule(DataInput in) throws IOException {
    return new PathRule(in.readDouble(), in.readInt(), in.readBoolean());
  }

  static void write(Instance instance, DataOutput out) throws IOException {
    for (Commodity commodity : instance.commodities()) {
      write(commodity.pathRule(), out);
    }
    for (Arc arc : instance.arcs()) {
      out.writeDouble(arc.time());
    }
    for (Hub hub : instance.hubs()) {
      out.writeDouble(hub.time());
    }
  }

  /** Reads them, for an instance that has all else. */
  static Instance read(DataInput in, Instance plain) throws IOException {
    List<Commodity> commodities = new ArrayList<>();
    for (Commodity commodity : plain.commodities()) {
      commodities.add(commodity.withPathRule(readRule(in)));
    }
    List<Arc> arcs = new ArrayList<>();
    for (Arc arc : plain.arcs()) {
      arcs.add(arc.withTime(in.readDouble()));
    }
    List<Hub> hubs = new ArrayList<>();
    for (Hub hub : plain.hubs()) {
      hubs.add(hub.withTime(in.readDouble()));
    }
    return Variants.withCommodities(Variants.withArcs(plain, arcs), commodities).withHubs(hubs);
  }

  static void write(Solution design, DataOutput out) throws IOException {
    Wire.write(
        out,
        design.paths().castToList(),
        path -> {
          out.writeInt(path.commodity());
          out.writeDouble(path.amount());
          Wire.write(out, path.arcs().toArray());
          Wire.write(out, path.hubs().toArray());
          out.writeInt(path.source().orElse(-1));
        });
  }

  /** Reads them, for a solution that has all else. */
  static Solution read(DataInput in, Instance instance, Solution plain) throws IOException {
    return plain.withPaths(
        Wire.list(
            in,
            () ->
                new Solution.Path(
                    Wire.index(in, instance.commodities().size()),
                    in.readDouble(),
                    IntLists.immutable.of(Wire.wholes(in)),
                    IntLists.immutable.of(Wire.indices(in, instance.hubs().size())),
                    IntStream.of(in.readInt()).filter(source -> source >= 0).findAny())));
  }
}
