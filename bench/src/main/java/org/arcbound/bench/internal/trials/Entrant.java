package org.arcbound.bench.internal.trials;

import static org.arcbound.model.internal.Text.quote;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.arcbound.heuristics.internal.designs.Method;

/** A solver in one of its settings, written {@code solver:setting}. */
public record Entrant(String solver, String setting) {
  static final String OURS = "arcbound";

  /** The settings that a solver's bare name stands for. */
  private static final List<String> MIP =
      List.of(
          "arcbound:exact",
          "highs:strong",
          "highs:ipm",
          "highs:weak",
          "highs:origin",
          "scip:strong",
          "scip:weak",
          "scip:origin",
          "cbc:strong",
          "cbc:weak",
          "cbc:origin");

  /** The peers on the model that our presolve gives. They run only when named. */
  private static final List<String> REFORMULATED =
      List.of("highs:reformulated", "scip:reformulated", "cbc:reformulated");

  private static final List<String> LP =
      List.of("arcbound:qr", "highs:simplex", "highs:ipm", "clp:auto", "glop:dual", "pdlp:default");

  /** The structured bundle at its finest tolerance, which stands in for a missing reference. */
  static final Entrant EXACT_BOUND = new Entrant(OURS, "reference");

  /**
   * Our exact mode, timed in a process that has solved the case before. It has a column of its own.
   */
  private static final Entrant WARM = new Entrant(OURS, "warm");

  /** The columns of the chapter's table, and ours. */
  public static final List<Entrant> CHAPTER =
      Stream.concat(
              Stream.of(EXACT_BOUND),
              Stream.of("kr-10", "kr-4000", "fr", "qr-vertex", "qr")
                  .map(name -> new Entrant(OURS, name)))
          .toList();

  /** Returns the entrants that names stand for; no names stand for all. */
  public static List<Entrant> named(List<String> names, boolean root) {
    List<String> known = root ? LP : MIP;
    List<String> chosen = new ArrayList<>(names.isEmpty() ? known : List.of());
    for (String name : names) {
      if (!root && (ours(name) || REFORMULATED.contains(name))) {
        chosen.add(name);
      } else if (!chosen.addAll(
          known.stream().filter(one -> one.equals(name) || one.startsWith(name + ":")).toList())) {
        throw new IllegalArgumentException(
            "unknown solver "
                + quote(name)
                + "; choose from "
                + String.join(", ", known)
                + (root
                    ? ""
                    : ", arcbound:anytime, arcbound:warm, " + String.join(", ", REFORMULATED)));
      }
    }
    return chosen.stream().distinct().map(Entrant::parse).toList();
  }

  /**
   * Our settings that run only when named: a warm process, and anytime mode, whole or with one
   * method off.
   */
  private static boolean ours(String name) {
    return name.equals(OURS + ":anytime")
        || name.equals(WARM.toString())
        || (name.startsWith(OURS + ":") && !parse(name).methodsOff().isEmpty());
  }

  Set<Method> methodsOff() {
    Set<Method> off = EnumSet.complementOf(EnumSet.of(Method.TREE, Method.START));
    off.removeIf(method -> !setting.equals("no-" + method.label()));
    return off;
  }

  private static Entrant parse(String name) {
    int colon = name.indexOf(':');
    return new Entrant(name.substring(0, colon), name.substring(colon + 1));
  }

  /**
   * Returns what its column in the results stands for. Of the entrants that share one, the best is
   * shown.
   */
  public String column() {
    return warm() ? toString() : solver;
  }

  public boolean warm() {
    return equals(WARM);
  }

  public boolean ours() {
    return solver.equals(OURS);
  }

  @Override
  public String toString() {
    return solver + ":" + setting;
  }
}
