package org.arcbound.core.internal.undo;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.arcbound.core.internal.graph.FlowDecomposition;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.statement.LinkGraph;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Clock;

/**
 * The cheapest paths over some links of a statement, found when they are first asked for.
 * Thread-safe.
 */
public final class FreePaths {
  public final Statement statement;
  public final BitSet links;
  private final LinkGraph graph;
  private final double[] length;
  private final Map<Integer, ShortestPaths> trees = new ConcurrentHashMap<>();

  public FreePaths(Statement statement, BitSet links) {
    this.statement = statement;
    this.links = links;
    graph = LinkGraph.of(statement, links::get);
    length = graph.byArc(i -> statement.links.get(i).unitCost());
  }

  public double distance(int from, int to) {
    return from == to ? 0 : tree(from).distance(to);
  }

  void send(int from, int to, double amount, FlowDecomposition into) {
    for (int a : from == to ? new int[0] : tree(from).pathTo(to)) {
      into.add(
          graph.isEdge(a) ? graph.link[a] : ~graph.link[a], graph.tail[a], graph.head[a], amount);
    }
  }

  /** Returns the paths from one node. */
  public ShortestPaths tree(int root) {
    return trees.computeIfAbsent(
        root,
        first -> {
          ShortestPaths tree = new ShortestPaths(graph, Clock.endless());
          tree.from(root, length);
          return tree;
        });
  }
}
