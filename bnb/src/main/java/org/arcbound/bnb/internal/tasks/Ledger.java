package org.arcbound.bnb.internal.tasks;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.arcbound.bnb.internal.answers.Ranking;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.tree.Deal;
import org.arcbound.bnb.internal.tree.Holding;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.SharedTree;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.schedule.Trend;
import org.arcbound.model.Progress;
import org.jspecify.annotations.Nullable;

/**
 * All that a search's workers share. It takes in reports and makes tasks, and so depends on nothing
 * but the order of the reports. One thread at a time may use it.
 */
public final class Ledger {

  /**
   * A task is this share of the time so far: longer ones wait less for each other, and hear later
   * of designs and pseudo-costs. While subproblems are scarce it is shorter.
   */
  private static final double TASK_SHARE = 1.0 / 50;

  private static final double SCARCE_TASK_SHARE = 1.0 / 400;

  /** Subproblems are scarce while there are fewer than so many for each worker. */
  private static final int PLENTY = 16;

  /** A task's least work before the root is bounded and after, and its most. */
  private static final long LEAST_AT_ROOT = 500_000;

  private static final long LEAST = 100_000;
  private static final long MOST = 30_000_000;

  /** What taking in a report counts as, and each subproblem that changes hands. */
  private static final int REPORT_WORK = 2000;

  private static final int SUBPROBLEM_WORK = 100;

  /**
   * More helpers would spend their time waiting for each other. One worker in so many seeks designs
   * instead.
   */
  private static final int MOST_HELPERS = 15;

  private static final int WORKERS_PER_SEEKER = 8;

  /**
   * In a new JVM the JIT needs a core for a second or two. So the last of a few workers rests for
   * so much work, once it has sought a first design. Among many workers one core matters little.
   */
  private static final long REST = 200_000_000;

  private static final int FEW_WORKERS = 4;

  private static final class Account {
    final SharedTree.Holder holder;
    List<News> inbox = new ArrayList<>();
    Activity activity = Activity.STARTING;
    int appetite;
    Report.Clocks clocks = new Report.Clocks(0, 0, 0);

    /**
     * Whether it waits for a task, and whether it has been told something that a heuristic could
     * work on.
     */
    boolean asking;

    boolean inspired;

    Account(SharedTree.Holder holder) {
      this.holder = holder;
    }
  }

  public final SharedTree tree;
  public final Ranking ranking;
  public final Designs designs = new Designs();
  public final PseudoCosts pseudoCosts;

  private final Settings settings;
  private final double floor;
  private final Consumer<byte[]> proof;
  private final List<Account> accounts = new ArrayList<>();
  private Runnable onImprovement = () -> {};
  private long time;
  private long treeWork;
  private boolean rootCalls;
  private int borrowers;

  /** Null until the root is bounded. The time and the work on the tree were then these. */
  private @Nullable Trend trend;

  private long rootTime;
  private long rootWork;

  /**
   * Prepares for a search's threads.
   *
   * @param floor a cost that no design is below
   * @param proof takes the records
   */
  public Ledger(
      SharedTree tree,
      Ranking ranking,
      PseudoCosts pseudoCosts,
      Settings settings,
      double floor,
      Consumer<byte[]> proof) {
    this.tree = tree;
    this.ranking = ranking;
    this.pseudoCosts = pseudoCosts;
    this.settings = settings;
    this.floor = floor;
    this.proof = proof;
    while (accounts.size() < settings.threads()) {
      accounts.add(new Account(tree.addHolder()));
    }
  }

  /** Sets what runs after each better design. It must be quick. */
  public void onImprovement(Runnable action) {
    onImprovement = action;
  }

  /** Has the workers leave a share of the subproblems for so many tasks on other machines. */
  public void expectBorrowers(int count) {
    borrowers = count;
  }

  /** Returns among how many the subproblems are shared. */
  public int sharers() {
    return accounts.size() + borrowers;
  }

  int workers() {
    return accounts.size();
  }

  void takeIn(Report report) {
    Account account = accounts.get(report.worker());
    account.activity = report.activity();
    account.appetite = report.appetite();
    account.asking = true;
    treeWork += report.clocks().onTree() - account.clocks.onTree();
    account.clocks = report.clocks();
    time =
        Math.max(time, report.clocks().time())
            + REPORT_WORK
            + (long) SUBPROBLEM_WORK * report.holding().returned().size();
    takeIn(
        account.holder,
        report.holding(),
        Ranking.State.of(0, report.designs()),
        report.news(),
        report.records());
    rootCalls =
        report.worker() == 0 ? report.root() == Report.RootState.CALLING_FOR_HELP : rootCalls;
    if (trend == null && report.root() == Report.RootState.BOUNDED) {
      trend = new Trend(tree.bound(), treeWork);
      rootTime = time;
      rootWork = treeWork;
      accounts.forEach(each -> each.inspired = true);
    }
  }

  /** Takes in what any holder has done. */
  public void takeIn(
      SharedTree.Holder holder, Holding holding, Ranking.State found, News news, byte[] records) {
    double before = ranking.cost();
    ranking.add(found);
    proof.accept(records);
    tree.takeIn(holder, holding);
    News sifted = news.teach(designs, pseudoCosts);
    for (Account other : accounts) {
      if (!other.holder.equals(holder)) {
        other.inbox.add(sifted);
        other.inspired |= sifted.guide() != null || !sifted.routings().isEmpty();
      }
    }
    if (ranking.cost() < before) {
      onImprovement.run();
    }
  }

  /** Returns whether a worker has asked for a task, and should have it now. */
  boolean isDue(int worker) {
    Account account = accounts.get(worker);
    return account.asking
        && switch (account.activity) {
          case HELPING -> !isWantedAtRoot(worker);
          case WAITING ->
              !isWantedAtRoot(worker)
                  && (account.inspired || (mayExplore(worker) && tree.hasWaiting()));
          case RESTING -> !rests(worker) || isWantedAtRoot(worker);
          default -> true;
        };
  }

  Task next(int worker) {
    Account account = accounts.get(worker);
    Deal deal = tree.deal(account.holder, mayExplore(worker) ? account.appetite : 0, sharers());
    time += (long) SUBPROBLEM_WORK * deal.hand().size();
    List<News> news = account.inbox;
    account.inbox = new ArrayList<>();
    account.asking = false;
    account.inspired = false;
    return new Task(
        time,
        length(deal),
        deal,
        ranking.cost(),
        ranking.costToBeat(),
        news,
        trend == null ? 0 : trend.doublings(treeWork - rootWork, tree.bound(), tree.cutoff()),
        new Task.Start(
            isRootBounded(),
            isWantedAtRoot(worker),
            rootCalls && worker == 0 ? helpers() : 0,
            seekers(accounts.size()) > 0,
            rests(worker)));
  }

  private long length(Deal deal) {
    boolean scarce = isRootBounded() && accounts.size() > 1 && deal.share() < PLENTY;
    long least =
        isRootBounded()
            ? Math.max(LEAST, (treeWork - rootWork) / (2 * deal.done() + 2))
            : LEAST_AT_ROOT;
    return Math.min(
        MOST, Math.max(least, (long) ((scarce ? SCARCE_TASK_SHARE : TASK_SHARE) * time)));
  }

  public boolean isRootBounded() {
    return trend != null;
  }

  private boolean mayExplore(int worker) {
    return worker == 0 || (isRootBounded() && !rests(worker));
  }

  private boolean rests(int worker) {
    return worker > 0
        && worker == accounts.size() - 1
        && accounts.size() <= FEW_WORKERS
        && time < REST
        && !settings.anytime();
  }

  /** A long root gets help, unless designs matter more. */
  private boolean isWantedAtRoot(int worker) {
    return rootCalls
        && worker > 0
        && worker <= Math.min(MOST_HELPERS, accounts.size() - 1 - seekers(accounts.size()))
        && (designs.guide() == null
            || (!settings.anytime() && (ranking.best() != null || seekers(accounts.size()) > 0)));
  }

  /**
   * Returns how many of some workers seek designs all through the root. From three workers on,
   * there is one.
   */
  private static int seekers(int workers) {
    return workers < 3 ? 0 : Math.max(1, workers / WORKERS_PER_SEEKER);
  }

  private int helpers() {
    return (int)
        IntStream.range(0, accounts.size())
            .filter(
                worker -> accounts.get(worker).asking && !isDue(worker) && isWantedAtRoot(worker))
            .count();
  }

  /** Returns whether the search has ended by itself. A node limit waits for the first design. */
  boolean isOver() {
    return tree.isClosed()
        || floor >= tree.cutoff()
        || (tree.isAtLimit()
            && accounts.stream().noneMatch(account -> account.activity == Activity.STARTING));
  }

  /** Returns whether it has had all the work that it may do after the root. */
  boolean isSpent() {
    return isRootBounded() && time - rootTime >= settings.workLimit();
  }

  public Work work() {
    return new Work(
        accounts.stream().mapToLong(account -> account.clocks.work()).sum(),
        time,
        isRootBounded() ? rootTime : time);
  }

  /** Returns where the search stands after so many seconds. */
  public Progress progress(double seconds) {
    double cost = ranking.cost();
    return new Progress(
        seconds,
        tree.subproblems(),
        tree.openSubproblems(),
        Math.min(Math.max(tree.bound(), floor), cost),
        Double.isFinite(cost) ? OptionalDouble.of(cost) : OptionalDouble.empty());
  }
}
