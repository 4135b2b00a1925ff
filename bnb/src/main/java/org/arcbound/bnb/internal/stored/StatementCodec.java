package org.arcbound.bnb.internal.stored;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.statement.Travel;
import org.arcbound.model.PathRule;

/** A core problem as bytes. */
final class StatementCodec {
  private StatementCodec() {}

  static void write(Statement statement, DataOutput out) throws IOException {
    // The sign says whether rules for paths follow the rest.
    out.writeInt(statement.hasPathRules ? -statement.nodes : statement.nodes);
    out.writeInt(statement.budget);
    out.writeDouble(statement.spendLimit);
    out.writeDouble(statement.constant);
    Wire.write(
        out,
        statement.commodities,
        one -> {
          Wire.write(out, one.terminals());
          Wire.write(out, one.supplies());
          out.writeDouble(one.demand());
          out.writeDouble(one.unservedCost());
          out.writeInt(one.scenario());
          out.writeDouble(one.weight());
        });
    Wire.write(out, statement.links, link -> write(link, statement.commodities.size(), out));
    Wire.write(
        out,
        statement.rules,
        rule -> {
          Wire.write(out, rule.variables());
          Wire.write(out, rule.weights());
          out.writeDouble(rule.least());
        });
    if (statement.hasPathRules) {
      Wire.write(out, statement.commodities, one -> PathCodec.write(one.rule(), out));
      Wire.write(out, statement.travel.times());
      out.writeInt(statement.travel.hopLinks());
    }
  }

  static Statement read(DataInput in) throws IOException {
    int signedNodes = in.readInt();
    int nodes = Math.abs(signedNodes);
    int budget = in.readInt();
    double spendLimit = in.readDouble();
    double constant = in.readDouble();
    List<Demand> commodities =
        Wire.list(
            in,
            () ->
                new Demand(
                    Wire.indices(in, nodes),
                    Wire.numbers(in),
                    in.readDouble(),
                    in.readDouble(),
                    Wire.count(in),
                    in.readDouble(),
                    PathRule.FREE));
    List<Link> links =
        Wire.list(
            in,
            () ->
                new Link(
                    Wire.index(in, nodes),
                    Wire.index(in, nodes),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readInt(),
                    Link.Status.valueOf(in.readUTF()),
                    Link.Direction.valueOf(in.readUTF()),
                    in.readInt(),
                    in.readInt(),
                    in.readInt(),
                    in.readBoolean() ? readTerms(in) : null));
    List<LinearRow> rules =
        Wire.list(
            in,
            () ->
                LinearRow.atLeast(
                    Wire.indices(in, links.size()), Wire.numbers(in), in.readDouble()));
    Travel travel = Travel.NONE;
    if (signedNodes < 0) {
      Iterator<PathRule> own = Wire.list(in, () -> PathCodec.readRule(in)).iterator();
      commodities.replaceAll(one -> one.under(own.next()));
      travel = new Travel(Wire.numbers(in), Wire.count(in));
    }
    return new Statement(nodes, links, commodities, rules, budget, spendLimit, constant, travel);
  }

  private static void write(Link link, int commodities, DataOutput out) throws IOException {
    out.writeInt(link.tail());
    out.writeInt(link.head());
    out.writeDouble(link.fixedCost());
    out.writeDouble(link.unitCost());
    out.writeDouble(link.capacity());
    out.writeInt(link.units());
    out.writeUTF(link.status().name());
    out.writeUTF(link.direction().name());
    out.writeInt(link.group());
    out.writeInt(link.leader());
    out.writeInt(link.failure());
    Link.Terms terms = link.terms();
    out.writeBoolean(terms != null);
    if (terms != null) {
      // Most commodities have the terms of the one before.
      int[] firsts =
          IntStream.range(0, commodities)
              .filter(
                  k ->
                      k == 0
                          || link.unitCost(k) != link.unitCost(k - 1)
                          || link.capacity(k) != link.capacity(k - 1))
              .toArray();
      Wire.write(out, firsts);
      Wire.write(out, Arrays.stream(firsts).mapToDouble(link::unitCost).toArray());
      Wire.write(out, Arrays.stream(firsts).mapToDouble(link::capacity).toArray());
      out.writeBoolean(terms.byScenario());
    }
  }

  private static Link.Terms readTerms(DataInput in) throws IOException {
    int[] firsts = Wire.indices(in, Integer.MAX_VALUE);
    double[] costs = Wire.numbers(in);
    double[] capacities = Wire.numbers(in);
    IntUnaryOperator run =
        k -> {
          int found = Arrays.binarySearch(firsts, k);
          return found >= 0 ? found : -found - 2;
        };
    return new Link.Terms(
        k -> costs[run.applyAsInt(k)], k -> capacities[run.applyAsInt(k)], in.readBoolean());
  }
}
