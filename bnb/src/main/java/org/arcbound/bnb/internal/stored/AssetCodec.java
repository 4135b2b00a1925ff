package org.arcbound.bnb.internal.stored;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Commodity;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.Rule;
import org.arcbound.model.Solution;
import org.arcbound.model.Source;

/**
 * The bytes for an instance's units, sources, hubs, projects and rules, and for a design's. They
 * follow the rest, and only where the instance has any.
 */
final class AssetCodec {
  private static final List<String> FEATURES =
      List.of("max_units", "sources", "hubs", "all_of", "requires", "rules");
  static final List<ArcStatus> STATUSES =
      List.of(ArcStatus.CANDIDATE, ArcStatus.EXISTING, ArcStatus.FORBIDDEN);

  private AssetCodec() {}

  static boolean isNeeded(Instance instance) {
    return !Collections.disjoint(instance.features(), FEATURES);
  }

  /** Writes only the names and the tags that something refers to. */
  static void write(Instance instance, DataOutput out) throws IOException {
    out.writeInt(instance.rules().size());
    for (Rule rule : instance.rules()) {
      Wire.write(out, rule.column());
      Wire.write(out, rule.value());
      out.writeBoolean(rule.measure() == Rule.Measure.COUNT);
      out.writeDouble(rule.atLeast());
      out.writeDouble(rule.atMost());
    }
    for (Commodity commodity : instance.commodities()) {
      out.writeBoolean(commodity.hasOrigin());
      Wire.write(out, commodity.product());
    }
    Set<String> required =
        instance.assets().stream().map(Asset::requires).collect(Collectors.toSet());
    List<String> columns = columns(instance.rules());
    out.writeInt(instance.sources().size());
    out.writeInt(instance.hubs().size());
    for (Asset<?> asset : instance.assets()) {
      if (asset instanceof Source source) {
        writeSite(source, source.node(), source.unitCost(), out);
        Wire.write(out, source.product());
      } else if (asset instanceof Hub hub) {
        writeSite(hub, hub.node(), hub.unitCost(), out);
      } else {
        out.writeInt(asset.maxUnits());
      }
      out.writeInt(STATUSES.indexOf(asset.status()));
      for (String text :
          List.of(
              required.contains(asset.name()) ? asset.name() : "",
              asset.oneOf(),
              asset.allOf(),
              asset.requires())) {
        Wire.write(out, text);
      }
      for (String column : columns) {
        Wire.write(out, asset.tag(column));
      }
    }
  }

  private static List<String> columns(Iterable<Rule> rules) {
    Set<String> columns = new LinkedHashSet<>();
    rules.forEach(rule -> columns.add(rule.column()));
    return List.copyOf(columns);
  }

  private static void writeSite(Asset<?> site, int node, double unitCost, DataOutput out)
      throws IOException {
    out.writeInt(node);
    out.writeDouble(site.fixedCost());
    out.writeDouble(unitCost);
    out.writeDouble(site.capacity());
  }

  /** Reads them, for an instance that has all else. */
  static Instance read(DataInput in, Instance plain) throws IOException {
    List<Rule> rules = new ArrayList<>();
    for (int left = Wire.count(in); left > 0; left--) {
      rules.add(
          Rule.on(
                  Wire.text(in),
                  Wire.text(in),
                  in.readBoolean() ? Rule.Measure.COUNT : Rule.Measure.SPEND)
              .withAtLeast(in.readDouble())
              .withAtMost(in.readDouble()));
    }
    List<Commodity> commodities = new ArrayList<>();
    for (Commodity commodity : plain.commodities()) {
      commodities.add(
          (in.readBoolean() ? commodity : fromSources(commodity)).withProduct(Wire.text(in)));
    }
    List<String> columns = columns(rules);
    int sourceCount = Wire.count(in);
    int hubCount = Wire.count(in);
    List<Arc> arcs = new ArrayList<>();
    for (Arc arc : plain.arcs()) {
      arcs.add(withChoice(arc.withMaxUnits(in.readInt()), columns, in));
    }
    List<Source> sources = new ArrayList<>();
    while (sources.size() < sourceCount) {
      sources.add(
          withChoice(
              Source.at(in.readInt(), in.readDouble(), in.readDouble(), in.readDouble())
                  .withProduct(Wire.text(in)),
              columns,
              in));
    }
    List<Hub> hubs = new ArrayList<>();
    while (hubs.size() < hubCount) {
      hubs.add(
          withChoice(
              Hub.at(in.readInt(), in.readDouble(), in.readDouble(), in.readDouble()),
              columns,
              in));
    }
    return Instance.of(plain.nodeCount(), arcs, commodities)
        .withSources(sources)
        .withHubs(hubs)
        .withRules(rules);
  }

  /** A demand of 0 with no origin looks like any other until here. */
  private static Commodity fromSources(Commodity read) {
    return read.hasOrigin() ? Commodity.fromSources(read.terminals().get(0), 0) : read;
  }

  private static <T extends Asset<T>> T withChoice(T plain, List<String> columns, DataInput in)
      throws IOException {
    T asset =
        plain
            .withStatus(STATUSES.get(Wire.index(in, STATUSES.size())))
            .withName(Wire.text(in))
            .withOneOf(Wire.text(in))
            .withAllOf(Wire.text(in))
            .withRequires(Wire.text(in));
    for (String column : columns) {
      asset = asset.withTag(column, Wire.text(in));
    }
    return asset;
  }

  static void write(Solution design, DataOutput out) throws IOException {
    Wire.write(out, design.openSources().toArray());
    Wire.write(out, design.openHubs().toArray());
    out.writeInt(design.units().size());
    for (Solution.Units units : design.units()) {
      out.writeInt(units.arc());
      out.writeInt(units.count());
    }
    out.writeInt(design.supplied().size());
    for (Solution.Supply supply : design.supplied()) {
      out.writeInt(supply.source());
      out.writeInt(supply.commodity());
      out.writeDouble(supply.amount());
    }
  }

  /** Reads them, for a solution that has all else. */
  static Solution read(DataInput in, Instance instance, Solution plain) throws IOException {
    int[] sources = Wire.indices(in, instance.sources().size());
    int[] hubs = Wire.indices(in, instance.hubs().size());
    List<Solution.Units> units = new ArrayList<>();
    for (int left = Wire.count(in); left > 0; left--) {
      units.add(new Solution.Units(Wire.index(in, instance.arcs().size()), in.readInt()));
    }
    List<Solution.Supply> supplied = new ArrayList<>();
    for (int left = Wire.count(in); left > 0; left--) {
      supplied.add(
          new Solution.Supply(
              Wire.index(in, instance.sources().size()),
              Wire.index(in, instance.commodities().size()),
              in.readDouble()));
    }
    return plain.withUnits(units).withSources(sources, supplied).withHubs(hubs);
  }
}
