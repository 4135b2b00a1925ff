package org.arcbound.bnb.internal.stored;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.answers.Ranking;
import org.arcbound.bnb.internal.proof.ProofLog;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.tree.OpenSubproblems;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Remainder;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;

/** A snapshot as bytes: the body of a checkpoint, whose layout is in docs/formats.md. */
public final class SnapshotCodec {
  /** The arc on which unserved demand is listed. */
  private static final int UNSERVED = -1;

  private SnapshotCodec() {}

  public static void write(Presolve presolve, Snapshot snapshot, DataOutput out)
      throws IOException {
    write(presolve, snapshot, out, new SubproblemCodec());
  }

  public static void write(
      Presolve presolve, Snapshot snapshot, DataOutput out, SubproblemCodec codec)
      throws IOException {
    out.writeDouble(snapshot.gap());
    out.writeLong(snapshot.subproblems());
    out.writeDouble(snapshot.tree.discarded());
    out.writeInt(snapshot.designs.size());
    Wire.write(
        out, snapshot.designs.designs(), design -> writeDesign(design, presolve.instance, out));
    out.writeDouble(snapshot.designs.leastDropped());
    out.writeDouble(snapshot.designs.leastToBeat());
    ProofLog.Mark proof = snapshot.proof;
    out.writeBoolean(proof != null);
    if (proof != null) {
      out.writeLong(proof.length());
      out.writeInt(proof.checksum());
      out.writeInt(proof.writers());
    }
    CutCodec.write(snapshot.cuts, proof != null, presolve, out);
    for (int literal = 0; literal < 2 * presolve.statement.kindsOfDecision(); literal++) {
      out.writeDouble(snapshot.pseudoCosts.sum[literal]);
      out.writeInt(snapshot.pseudoCosts.count[literal]);
    }
    codec.write(snapshot.tree.open(), proof != null, out);
  }

  /** Reads a snapshot of a problem, if it fits the memory limit. */
  public static Snapshot read(
      DataInput in, int format, Presolve presolve, Settings settings, SubproblemCodec codec)
      throws IOException {
    double gap = in.readDouble();
    long subproblems = in.readLong();
    double discarded = in.readDouble();
    Ranking.State designs =
        format < 4
            ? Ranking.State.of(
                0, in.readBoolean() ? List.of(readDesign(in, presolve.instance)) : List.of())
            : new Ranking.State(
                Wire.count(in),
                Wire.list(in, () -> readDesign(in, presolve.instance)),
                in.readDouble(),
                in.readDouble());
    ProofLog.Mark proof =
        format >= 4 && in.readBoolean()
            ? new ProofLog.Mark(in.readLong(), in.readInt(), in.readInt())
            : null;
    List<LinearRow> cuts = CutCodec.read(in, format, proof != null, presolve);
    PseudoCosts pseudoCosts = new PseudoCosts(presolve.statement.links.size());
    for (int literal = 0; literal < 2 * presolve.statement.kindsOfDecision(); literal++) {
      pseudoCosts.add(literal, in.readDouble(), in.readInt());
    }
    int count = Wire.count(in);
    long needed = (long) count * OpenSubproblems.SUBPROBLEM_BYTES;
    long room = Memory.of(presolve, settings).forTree();
    if (needed > room + room / 4) {
      throw new IOException(
          "its %s subproblems need about %s MB more than the memory limit leaves"
              .formatted(count, (((needed - room) * 4 / 3) >> 20) + 1));
    }
    return new Snapshot(
        new Remainder(
            codec.read(in, count, proof != null, presolve.statement), discarded, subproblems),
        designs,
        cuts,
        pseudoCosts,
        gap,
        proof);
  }

  /** A design is written whole for each scenario, with that one's flows. */
  static void writeDesign(CheckedDesign design, Instance instance, DataOutput out)
      throws IOException {
    out.writeUTF(design.method().label());
    List<Solution> routings = design.solution().byScenario();
    for (int s = 0; s < Math.max(1, instance.scenarios().size()); s++) {
      // A design with nothing to move may have come without scenarios.
      writeSolution(routings.get(Math.min(s, routings.size() - 1)), instance, out);
    }
  }

  private static void writeSolution(Solution solution, Instance instance, DataOutput out)
      throws IOException {
    Wire.write(out, solution.openArcs().toArray());
    List<Flow> flows = new ArrayList<>(solution.flows().castToList());
    for (Solution.Unserved left : solution.unserved()) {
      flows.add(new Flow(UNSERVED, left.commodity(), left.amount()));
    }
    out.writeInt(flows.size());
    for (Flow flow : flows) {
      out.writeInt(flow.arc());
      out.writeInt(flow.commodity());
      out.writeDouble(flow.amount());
    }
    if (AssetCodec.isNeeded(instance)) {
      AssetCodec.write(solution, out);
    }
    if (instance.hasPathRules()) {
      PathCodec.write(solution, out);
    }
  }

  private static Solution readSolution(DataInput in, Instance instance) throws IOException {
    int[] open = Wire.indices(in, instance.arcs().size());
    List<Flow> flows = new ArrayList<>();
    List<Solution.Unserved> unserved = new ArrayList<>();
    for (int left = Wire.count(in); left > 0; left--) {
      Flow flow = new Flow(in.readInt(), in.readInt(), in.readDouble());
      if (flow.arc() < UNSERVED
          || flow.arc() >= instance.arcs().size()
          || flow.commodity() < 0
          || flow.commodity() >= instance.commodities().size()) {
        throw new IOException("it is damaged: its design fails the check");
      }
      if (flow.arc() == UNSERVED) {
        unserved.add(new Solution.Unserved(flow.commodity(), flow.amount()));
      } else {
        flows.add(flow);
      }
    }
    Solution plain = Solution.of(open, flows, unserved);
    Solution withAssets =
        AssetCodec.isNeeded(instance) ? AssetCodec.read(in, instance, plain) : plain;
    return instance.hasPathRules() ? PathCodec.read(in, instance, withAssets) : withAssets;
  }

  static CheckedDesign readDesign(DataInput in, Instance instance) throws IOException {
    String label = in.readUTF();
    List<Solution> routings = new ArrayList<>();
    while (routings.size() < Math.max(1, instance.scenarios().size())) {
      routings.add(readSolution(in, instance));
    }
    Solution solution =
        instance.scenarios().isEmpty() ? routings.get(0) : routings.get(0).withScenarios(routings);
    // A method of an earlier version may be gone.
    Method method =
        Arrays.stream(Method.values())
            .filter(one -> one.label().equals(label))
            .findFirst()
            .orElse(Method.START);
    return new CheckedDesign(solution, solution.cost(instance), method);
  }
}
