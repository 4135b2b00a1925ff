package org.arcbound.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parts into which a certificate has split the designs, in some trees. Each tree begins as one
 * part with all designs and the bound 0. A part only ever gives way to its two sides, so each
 * tree's least bound holds for all designs.
 */
final class Parts {
  private static final int PART_BYTES = 160;
  private static final int STEP_BYTES = 100;

  /**
   * One side of a split, after earlier ones. Parts share these, and the last that lets go of one
   * frees it.
   */
  private static final class Step {
    final @Nullable Step before;
    final Split split;
    final boolean truth;
    int holders = 1;

    Step(@Nullable Step before, Split split, boolean truth) {
      this.before = before;
      this.split = split;
      this.truth = truth;
    }

    long bytes() {
      return STEP_BYTES + 4L * split.links().length;
    }
  }

  /** An open part, with a cost that none of its designs is below. */
  static final class Part {
    double bound;
    private final int tree;
    private @Nullable Step last;

    private Part(int tree, double bound) {
      this.tree = tree;
      this.bound = bound;
    }
  }

  private final Allowance allowance;
  private final Region everything;
  private final Map<Long, Part> open = new HashMap<>();

  /** By tree, the least bound of all that has been closed or cut away. */
  private final List<Double> closed = new ArrayList<>();

  Parts(Problem problem, Allowance allowance) {
    this.allowance = allowance;
    everything = new Region(problem);
  }

  void beginTree(long number) throws CertificateException {
    allowance.take(2 * PART_BYTES);
    add(number, new Part(closed.size(), 0));
    closed.add(Double.POSITIVE_INFINITY);
  }

  /** A part that took another's number would drop that one from its tree. */
  private void add(long number, Part part) throws CertificateException {
    if (open.put(number, part) != null) {
      throw Input.damaged("it has two parts with the number " + number);
    }
  }

  Part get(long number) throws CertificateException {
    Part part = open.get(number);
    if (part == null) {
      throw Input.damaged("it names part " + number + ", which is not open");
    }
    return part;
  }

  Region region(Part part) {
    Region region = new Region(everything);
    for (Step step = part.last; step != null; step = step.before) {
      region.narrow(step.split, step.truth);
    }
    return region;
  }

  /** Keeps one side of a split, given a bound on the other. */
  void narrow(Part part, Split split, boolean truth, double boundOfRest)
      throws CertificateException {
    closed.set(part.tree, Math.min(closed.get(part.tree), Math.max(part.bound, boundOfRest)));
    part.last = step(part.last, split, truth);
  }

  private Step step(@Nullable Step before, Split split, boolean truth) throws CertificateException {
    Step step = new Step(before, split, truth);
    allowance.take(step.bytes());
    return step;
  }

  /**
   * Replaces a part by its two sides. The one where the split is false gets a number, and the other
   * the next.
   */
  void branch(long number, Split split, long first) throws CertificateException {
    Part parent = get(number);
    open.remove(number);
    allowance.take(PART_BYTES);
    if (parent.last != null) {
      parent.last.holders++;
    }
    for (boolean truth : new boolean[] {false, true}) {
      Part child = new Part(parent.tree, parent.bound);
      child.last = step(parent.last, split, truth);
      add(truth ? first + 1 : first, child);
    }
  }

  /** Ends a part with the bound that it has. */
  void close(long number) throws CertificateException {
    Part part = get(number);
    open.remove(number);
    if (part.bound < closed.get(part.tree) && !region(part).isPlainlyEmpty()) {
      closed.set(part.tree, part.bound);
    }
    allowance.giveBack(PART_BYTES);
    for (Step step = part.last; step != null && --step.holders == 0; step = step.before) {
      allowance.giveBack(step.bytes());
    }
  }

  /** Returns the best of the trees' bounds, with the parts that are still open. */
  double bound() {
    double[] least = closed.stream().mapToDouble(bound -> bound).toArray();
    open.values().forEach(part -> least[part.tree] = Math.min(least[part.tree], part.bound));
    return Arrays.stream(least).max().orElseThrow();
  }
}
