package org.arcbound.cli.terminal;

import static org.arcbound.model.internal.Numbers.count;
import static org.arcbound.model.internal.Numbers.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.arcbound.io.StoredSolution;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;

/** What {@code verify} has found out about a solution file. */
public final class Verdict {
  private static final int MOST_SHOWN = 20;

  private final Instance instance;
  private final StoredSolution stored;
  private final List<String> faults = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private OptionalDouble certified = OptionalDouble.empty();

  public Verdict(Instance instance, StoredSolution stored) {
    this.instance = instance;
    this.stored = stored;
  }

  public void reject(String fault) {
    faults.add(fault);
  }

  /** Prints a remark at once, and keeps it for the JSON answer. */
  public void note(String note, PrintWriter err) {
    err.println("note: " + note);
    notes.add(note);
  }

  /** Takes a bound that a certificate has proved; infinite if there is no design. */
  public void certify(double bound) {
    certified = OptionalDouble.of(bound);
  }

  public boolean isValid() {
    return faults.isEmpty();
  }

  public void print(PrintWriter out) {
    faults.stream().limit(MOST_SHOWN).forEach(fault -> out.println("invalid: " + fault));
    if (faults.size() > MOST_SHOWN) {
      out.println("and " + (faults.size() - MOST_SHOWN) + " more");
    } else if (isValid()) {
      out.println("valid: " + stored.solution().map(this::describe).orElse("no design"));
    }
    certified.ifPresent(bound -> out.println("certified: " + describe(bound)));
  }

  private String describe(Solution solution) {
    return count(solution.openArcs().size(), "open arc")
        + ", objective "
        + format(solution.cost(instance))
        + (instance.mustSurvive()
            ? ", survives " + count(instance.failures().size(), "failure")
            : "");
  }

  private String describe(double bound) {
    if (Double.isInfinite(bound)) {
      return "no design exists";
    }
    return "no design costs less than "
        + format(bound)
        + gap().stream()
            .mapToObj(gap -> ", a gap of " + ProgressLog.percent(OptionalDouble.of(gap)))
            .findAny()
            .orElse("");
  }

  private OptionalDouble cost() {
    return stored.solution().filter(any -> isValid()).stream()
        .mapToDouble(solution -> solution.cost(instance))
        .findAny();
  }

  private OptionalDouble gap() {
    return cost().stream()
        .flatMap(cost -> certified.stream().map(bound -> bound >= cost ? 0 : 1 - bound / cost))
        .findAny();
  }

  public void printJson(PrintWriter out) {
    ObjectNode answer = JsonLine.object();
    answer.put("valid", isValid());
    faults.forEach(answer.putArray("faults")::add);
    answer.put("objective", JsonLine.finite(cost()));
    answer.put("certified_bound", JsonLine.finite(certified));
    answer.put("certified_gap", JsonLine.finite(gap()));
    answer.put("certified_infeasible", Double.isInfinite(certified.orElse(0)));
    ArrayNode all = answer.putArray("notes");
    instance.notes().forEach(all::add);
    notes.forEach(all::add);
    out.println(JsonLine.of(answer));
  }
}
