package org.arcbound.model.internal.shown;

import java.util.List;
import java.util.stream.Stream;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.Solution;
import org.arcbound.model.Source;

/**
 * An open source or hub of a design, as summaries, tables and maps show it.
 *
 * @param index among the sources, or among the hubs
 * @param amount what it supplies, or what passes through it
 */
public record OpenSite(
    int index, Asset<?> asset, String name, int node, double unitCost, double amount) {
  public static List<OpenSite> sources(Instance instance, Solution design) {
    Names names = new Names(instance);
    double[] loads = design.sourceLoads(instance);
    return design
        .openSources()
        .collect(
            s -> {
              Source source = instance.sources().get(s);
              return new OpenSite(
                  s,
                  source,
                  names.asset(instance.arcs().size() + s),
                  source.node(),
                  source.unitCost(),
                  loads[s]);
            })
        .castToList();
  }

  public static List<OpenSite> hubs(Instance instance, Solution design) {
    Names names = new Names(instance);
    double[] loads = design.hubLoads(instance);
    return design
        .openHubs()
        .collect(
            h -> {
              Hub hub = instance.hubs().get(h);
              return new OpenSite(
                  h,
                  hub,
                  names.asset(instance.assets().size() - loads.length + h),
                  hub.node(),
                  hub.unitCost(),
                  loads[h]);
            })
        .castToList();
  }

  /** Returns the sources, and then the hubs. */
  public static List<OpenSite> all(Instance instance, Solution design) {
    return Stream.concat(sources(instance, design).stream(), hubs(instance, design).stream())
        .toList();
  }

  public boolean isNew() {
    return asset.status() != ArcStatus.EXISTING;
  }

  /** Returns the share of its capacity that is used; 0 if that is unlimited. */
  public double load() {
    return amount > 0 ? amount / asset.capacity() : 0;
  }

  /** Returns a source's product; a hub has none. */
  public String product() {
    return asset instanceof Source source ? source.product() : "";
  }
}
