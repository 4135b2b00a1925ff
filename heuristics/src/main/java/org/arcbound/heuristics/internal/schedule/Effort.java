package org.arcbound.heuristics.internal.schedule;

/** Shares one worker's work between designs and proofs, by what is likely to close the gap. */
public final class Effort {
  /** The designs' share in anytime mode; the rest raises the bound. */
  private static final double ANYTIME_SHARE = 0.9;

  /** Their share in exact mode, when a proof is near and when it is out of sight. */
  private static final double LEAST_SHARE = 0.07;

  private static final double MOST_SHARE = 0.8;

  /** Under a limit, good designs are harder to find. */
  private static final double MOST_LIMITED_SHARE = 0.88;

  /** The doublings of the tree's work within which a proof is near, and beyond which it is far. */
  private static final double NEAR = 10;

  private static final double FAR = 25;

  /** Below the first gap a better design has little to give, and from the second it has much. */
  private static final double NARROW_GAP = 0.02;

  private static final double WIDE_GAP = 0.08;

  /**
   * The same four under a limit, where a wide gap often means a poor design. Only an imminent proof
   * then comes first.
   */
  private static final double IMMINENT = 2;

  private static final double SOON = 5;
  private static final double DOUBTFUL_GAP = 0.07;
  private static final double POOR_GAP = 0.11;

  /** A proof of less work than this is over before the JIT has compiled one more method. */
  private static final long QUICK_PROOF = 80_000_000;

  /**
   * In anytime mode, designs get this multiple of what a root takes beyond that. They need its
   * guide.
   */
  private static final double ROOT_RATIO = 2;

  /** With a wide gap, that hope ends so much sooner. */
  private static final int WIDE_HASTE = 5;

  private final boolean anytime;
  private final boolean limited;
  private long allWork;
  private boolean wide;

  /** The work that the designs are owed. */
  private double credit;

  /** The work on designs since the last better one, and how much of that has the full share. */
  private long fruitless;

  private final double patience;

  /**
   * Prepares for a search that may be under limits.
   *
   * @param patience see {@code Problem.sideWork}
   */
  public Effort(boolean anytime, boolean limited, double patience) {
    this.anytime = anytime;
    this.limited = limited;
    this.patience = patience;
  }

  /** Notes work on a proof that is so many doublings away, at a relative gap. */
  public void proved(long work, double doublings, double gap) {
    double need =
        Math.min(
            Trend.remoteness(doublings, NEAR, FAR), Trend.remoteness(gap, NARROW_GAP, WIDE_GAP));
    double limitedNeed = Math.min(Trend.remoteness(doublings, IMMINENT, SOON), doubt(gap));
    double most = limited ? MOST_LIMITED_SHARE : MOST_SHARE;
    account(work, LEAST_SHARE + Math.max(need, limitedNeed) * (most - LEAST_SHARE), gap);
  }

  /**
   * Notes work on the root's cuts, which a wide gap under a limit would make last for the whole
   * run.
   */
  public void cut(long work, double gap) {
    account(work, doubt(gap) * MOST_LIMITED_SHARE, gap);
  }

  /** Returns from 0 to 1 how likely a gap is to mean a poor design. */
  private double doubt(double gap) {
    return limited ? Trend.remoteness(gap, DOUBTFUL_GAP, POOR_GAP) : 0;
  }

  private void account(long work, double exactShare, double gap) {
    double share = anytime ? ANYTIME_SHARE : exactShare;
    allWork += work;
    wide = gap > WIDE_GAP;
    if (isWeary()) {
      share = Math.min(share, Math.max(LEAST_SHARE, share * patience / (double) fruitless / 2));
    }
    credit += work * share / (1 - share);
  }

  /** Returns whether the heuristics seem to have found all that they can. */
  public boolean isWeary() {
    return fruitless > patience;
  }

  /** Notes a run of a heuristic. One that finds a better design is free. */
  void designed(long work, boolean improved) {
    credit -= improved ? 0 : (double) work;
    allWork += improved ? 0 : work;
    fruitless = improved ? 0 : fruitless + work;
  }

  /** Returns whether the tree is only there to raise the bound a little. */
  public boolean neglectsProof() {
    return anytime && wide;
  }

  boolean hasWideGap() {
    return wide;
  }

  /** Returns whether the run may still be one of those that end within a second. */
  boolean hopesForQuickProof() {
    return !anytime && allWork * (wide ? WIDE_HASTE : 1) < QUICK_PROOF;
  }

  /** Returns whether the designs are owed enough to interrupt the root for. */
  public boolean designsAreOverdue() {
    return credit > QUICK_PROOF;
  }

  /** Returns whether designs are due in the middle of a root, given the work on both so far. */
  boolean interruptsRoot(long rootWork, long designWork) {
    return anytime
        && !isWeary()
        && (double) designWork < ROOT_RATIO * (double) (rootWork - QUICK_PROOF);
  }

  public boolean designsAreDue() {
    return credit >= 0;
  }
}
