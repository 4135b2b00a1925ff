package org.arcbound.bnb.internal.stored;

import java.io.BufferedOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.TwoWay;
import org.arcbound.model.internal.flat.Flattening;

/**
 * A problem's numbers as bytes, without its names. Checkpoints hold a hash of them, so they must
 * stay as they are for as long as the checkpoint format does.
 */
public final class ProblemCodec {

  /** Comes first where a limit on changes follows all the rest. No budget has this value. */
  private static final int LIMITS_CHANGES = -2;

  /** Comes before even that where the instance has scenarios or must survive. */
  private static final int HAS_FUTURES = -3;

  /** Comes before all those where the instance has rules for paths. */
  private static final int HAS_PATHS = -4;

  private static final List<TwoWay> WAYS = List.of(TwoWay.NO, TwoWay.YES, TwoWay.SHARED);

  /** An instance under its limits. */
  public record Problem(Instance instance, Limits limits) {}

  private ProblemCodec() {}

  /** Returns the SHA-256 of an instance and its limits. */
  public static byte[] fingerprint(Instance instance, Limits limits) throws IOException {
    return digest(out -> write(instance, limits, out));
  }

  static byte[] digest(CheckpointFile.Encoder content) throws IOException {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      try (DataOutputStream out =
          new DataOutputStream(
              new BufferedOutputStream(
                  new DigestOutputStream(OutputStream.nullOutputStream(), digest)))) {
        content.write(out);
      }
      return digest.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  public static void write(Instance instance, Limits limits, DataOutput out) throws IOException {
    if (instance.hasPathRules()) {
      out.writeInt(HAS_PATHS);
    }
    if (FutureCodec.isNeeded(instance)) {
      out.writeInt(HAS_FUTURES);
    }
    if (limits.maxChanges().isPresent()) {
      out.writeInt(LIMITS_CHANGES);
    }
    out.writeInt(limits.budget().orElse(-1));
    out.writeDouble(limits.spendLimit().orElse(-1));
    boolean withAssets = AssetCodec.isNeeded(instance);
    out.writeInt(withAssets ? -instance.nodeCount() : instance.nodeCount());
    int commodities = instance.commodities().size();
    out.writeInt(commodities);
    for (Commodity commodity : instance.commodities()) {
      Wire.write(out, commodity.terminals().toArray());
      // An unserved cost follows the supplies, so that a commodity without one is as it was.
      Wire.write(
          out,
          DoubleStream.concat(
                  commodity.supplies().primitiveStream(), commodity.unservedCost().stream())
              .toArray());
    }
    out.writeInt(instance.arcs().size());
    Map<String, Integer> groups = new HashMap<>(Map.of("", 0));
    for (Arc arc : instance.arcs()) {
      groups.putIfAbsent(arc.oneOf(), groups.size());
      out.writeInt(arc.tail());
      out.writeInt(arc.head());
      out.writeDouble(arc.fixedCost());
      out.writeDouble(arc.hasCommodityTerms() ? 0 : arc.unitCost(0));
      out.writeDouble(arc.capacity());
      out.writeInt(
          AssetCodec.STATUSES.indexOf(arc.status())
              + 4 * WAYS.indexOf(arc.twoWay())
              + 16 * groups.getOrDefault(arc.oneOf(), 0));
      int terms = arc.hasCommodityTerms() ? commodities : 0;
      Wire.write(out, IntStream.range(0, terms).mapToDouble(arc::unitCost).toArray());
      Wire.write(out, IntStream.range(0, terms).mapToDouble(arc::capacity).toArray());
    }
    if (withAssets) {
      AssetCodec.write(instance, out);
    }
    if (FutureCodec.isNeeded(instance)) {
      FutureCodec.write(instance, out);
    }
    if (instance.hasPathRules()) {
      PathCodec.write(instance, out);
    }
    if (limits.maxChanges().isPresent()) {
      Wire.write(out, limits.baseline().orElseThrow().unitsByAsset(instance));
      out.writeInt(limits.maxChanges().getAsInt());
    }
  }

  public static Problem read(DataInput in) throws IOException {
    int lead = in.readInt();
    int mark = lead == HAS_PATHS ? in.readInt() : lead;
    int first = mark == HAS_FUTURES ? in.readInt() : mark;
    int budget = first == LIMITS_CHANGES ? in.readInt() : first;
    double spendLimit = in.readDouble();
    int signedNodes = in.readInt();
    int nodes = Math.abs(signedNodes);
    List<Commodity> commodities = new ArrayList<>();
    for (int left = Wire.count(in); left > 0; left--) {
      int[] terminals = Wire.indices(in, nodes);
      double[] numbers = Wire.numbers(in);
      Commodity commodity =
          terminals.length == 1 && numbers[0] < 0
              ? Commodity.fromSources(terminals[0], -numbers[0])
              : Commodity.of(terminals, Arrays.copyOf(numbers, terminals.length));
      commodities.add(
          numbers.length > terminals.length
              ? commodity.withUnservedCost(numbers[terminals.length])
              : commodity);
    }
    List<Arc> arcs = new ArrayList<>();
    for (int left = Wire.count(in); left > 0; left--) {
      Arc arc =
          Arc.of(in.readInt(), in.readInt(), in.readDouble(), in.readDouble(), in.readDouble());
      int kind = in.readInt();
      arc =
          arc.withStatus(AssetCodec.STATUSES.get(kind % 4))
              .withTwoWay(WAYS.get(kind / 4 % 4))
              .withOneOf(kind < 16 ? "" : Integer.toString(kind / 16));
      double[] costs = Wire.numbers(in);
      double[] capacities = Wire.numbers(in);
      arcs.add(costs.length == 0 ? arc : arc.byCommodity(costs, capacities));
    }
    Limits limits = budget < 0 ? Limits.none() : Limits.none().withBudget(budget);
    Instance plain = Instance.of(nodes, arcs, commodities);
    Instance withAssets = signedNodes < 0 ? AssetCodec.read(in, plain) : plain;
    Instance withFutures = mark == HAS_FUTURES ? FutureCodec.read(in, withAssets) : withAssets;
    Instance instance = lead == HAS_PATHS ? PathCodec.read(in, withFutures) : withFutures;
    if (first == LIMITS_CHANGES) {
      limits =
          limits.withMaxChanges(
              new Flattening(instance)
                  .lift(Wire.indices(in, Integer.MAX_VALUE), List.of(), List.of()),
              in.readInt());
    }
    return new Problem(instance, spendLimit < 0 ? limits : limits.withSpendLimit(spendLimit));
  }
}
