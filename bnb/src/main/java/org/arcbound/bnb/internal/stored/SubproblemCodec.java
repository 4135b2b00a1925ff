package org.arcbound.bnb.internal.stored;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.arcbound.bnb.internal.tree.Lineage;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.core.internal.problem.Bars;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;

/**
 * Subproblems as bytes. A lineage is written once, as steps from one that was written or read
 * earlier. So relatives still share their lineages, and an answer builds on those that were sent
 * with its task.
 */
public final class SubproblemCodec {
  private final List<Lineage> lineages = new ArrayList<>(List.of(Lineage.EMPTY));

  void write(List<Subproblem> subproblems, boolean proved, DataOutput out) throws IOException {
    out.writeInt(subproblems.size());
    Object2IntOpenHashMap<Lineage> numbers = new Object2IntOpenHashMap<>();
    for (int number = 0; number < lineages.size(); number++) {
      numbers.put(lineages.get(number), number);
    }
    Deque<Lineage> unwritten = new ArrayDeque<>();
    for (Subproblem subproblem : subproblems) {
      Lineage known = subproblem.lineage();
      for (; !numbers.containsKey(known); known = Objects.requireNonNull(known.parent)) {
        unwritten.push(known);
      }
      out.writeInt(numbers.getInt(known));
      out.writeInt(unwritten.size());
      while (!unwritten.isEmpty()) {
        Lineage lineage = unwritten.pop();
        Wire.write(out, lineage.literals);
        numbers.put(lineage, lineages.size());
        lineages.add(lineage);
      }
      out.writeDouble(subproblem.bound());
      out.writeDouble(subproblem.estimate());
      Subproblem.Branch branch = subproblem.branch();
      out.writeBoolean(branch != null);
      if (branch != null) {
        out.writeInt(Fixings.literal(branch.decision(), branch.open()));
        out.writeDouble(branch.distance());
        out.writeDouble(branch.parentEstimate());
      }
      if (proved) {
        out.writeLong(subproblem.part());
      }
    }
  }

  List<Subproblem> read(DataInput in, int count, boolean proved, Statement statement)
      throws IOException {

    int decisions = statement.decisions();
    List<Subproblem> subproblems = new ArrayList<>();
    while (subproblems.size() < count) {
      Lineage lineage = lineages.get(Wire.index(in, lineages.size()));
      for (int steps = Wire.count(in); steps > 0; steps--) {
        lineage =
            lineage.plus(
                new IntArrayList(Wire.list(in, () -> literal(in, statement, decisions)))
                    .toIntArray());
        lineages.add(lineage);
      }
      double bound = in.readDouble();
      double estimate = in.readDouble();
      Subproblem.Branch branch = null;
      if (in.readBoolean()) {
        int literal = literal(in, statement, decisions);
        branch =
            new Subproblem.Branch(
                Fixings.decisionOf(literal),
                Fixings.takes(literal),
                in.readDouble(),
                in.readDouble());
      }
      subproblems.add(
          new Subproblem(lineage, branch, bound, estimate, null, proved ? in.readLong() : 0));
    }
    return subproblems;
  }

  /** A stored literal may name any link of a project, where the search names only the first. */
  private static int literal(DataInput in, Statement statement, int decisions) throws IOException {
    int literal = in.readInt();
    if (statement.hasPathRules && Bars.isOnRoute(Fixings.decisionOf(literal))) {
      return literal;
    }
    if (literal < 0 || literal >= 2 * decisions) {
      throw new IOException("it is damaged: a number is out of range");
    }
    int link = Fixings.decisionOf(literal) % statement.links.size();
    int leader = statement.links.get(link).leader();
    return leader == Link.NONE ? literal : literal + 2 * (leader - link);
  }

  /** Returns the literals of subproblems that have been read. */
  IntStream literals(List<Subproblem> subproblems) {
    return IntStream.concat(
        lineages.stream().flatMapToInt(lineage -> Arrays.stream(lineage.literals)),
        subproblems.stream()
            .map(Subproblem::branch)
            .filter(Objects::nonNull)
            .mapToInt(branch -> Fixings.literal(branch.decision(), branch.open())));
  }
}
