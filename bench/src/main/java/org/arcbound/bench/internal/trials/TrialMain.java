package org.arcbound.bench.internal.trials;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.arcbound.bench.internal.peers.Cbc;
import org.arcbound.bench.internal.peers.Clp;
import org.arcbound.bench.internal.peers.Highs;
import org.arcbound.bench.internal.peers.OrToolsLp;
import org.arcbound.bench.internal.peers.Peer;
import org.arcbound.bench.internal.peers.Peer.Point;
import org.arcbound.bench.internal.peers.Scip;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Restatement;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.io.internal.mip.ArcFlowModel;
import org.arcbound.io.internal.mip.ArcFlowModel.Form;
import org.arcbound.lagrangian.internal.bound.Relaxation;
import org.arcbound.lagrangian.internal.bound.RootBound;
import org.arcbound.model.Instance;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.routing.internal.exact.OrTools;
import org.arcbound.routing.internal.exact.Router;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * The process that runs one trial: it finds the trial in a directory, and leaves its claim there.
 */
public final class TrialMain {
  public static final String JOB = "trial.json";
  public static final String CLAIM = "claim.json";

  /** A warm process has solved its case again and again for so long. */
  private static final double WARM_UP_SECONDS = 5;

  private TrialMain() {}

  /** Takes the directory as its one argument. */
  public static void main(String[] args) throws IOException {
    Thread orphanGuard = new Thread(TrialMain::dieWithParent);
    orphanGuard.setDaemon(true);
    orphanGuard.start();
    Path directory = Path.of(args[0]);
    ObjectMapper mapper = new ObjectMapper();
    Trial trial = mapper.readValue(directory.resolve(JOB).toFile(), Trial.class);
    mapper.writeValue(directory.resolve(CLAIM).toFile(), run(trial, directory));
  }

  private static void dieWithParent() {
    ProcessHandle.current().parent().ifPresent(parent -> parent.onExit().join());
    Runtime.getRuntime().halt(1);
  }

  static Claim run(Trial trial, Path scratch) throws IOException {
    Instance instance = trial.instance();
    OrTools.load();
    if (!trial.entrant().ours()) {
      return askPeer(trial, instance, scratch.resolve("model.mps")).by(peer(trial).version());
    }
    return trial.terms().root() ? bound(trial, instance) : solve(trial, instance);
  }

  private static Claim solve(Trial trial, Instance instance) {
    Terms terms = trial.terms();
    Set<Method> methods = EnumSet.allOf(Method.class);
    methods.removeAll(trial.entrant().methodsOff());
    Settings settings =
        Settings.PLAIN
            .withAnytime(!trial.entrant().setting().equals("exact") && !trial.entrant().warm())
            .withGap(terms.gap())
            .withThreads(terms.threads())
            .withTimeLimit(terms.timeLimit())
            .withMethods(methods);
    if (trial.entrant().warm()) {
      warmUp(trial, instance, settings);
    }
    long start = System.nanoTime();
    Result result = Search.run(new Job(instance, trial.limits(), settings), Observer.DEAF);
    Point end = new Point(secondsSince(start), boxed(result.objective()), boxed(result.bound()));
    List<Point> history =
        result.history().stream()
            .filter(now -> now.objective().isPresent())
            .map(now -> new Point(now.seconds(), boxed(now.objective()), now.bound()))
            .toList();
    Claim.Design design = result.solution().map(Claim.Design::of).orElse(null);
    return new Claim(result.status().label(), end, result.nodes(), history, design);
  }

  private static void warmUp(Trial trial, Instance instance, Settings settings) {
    long start = System.nanoTime();
    double seconds = Math.min(WARM_UP_SECONDS, settings.timeLimit());
    for (double left = seconds; left > 0; left = seconds - secondsSince(start)) {
      Search.run(new Job(instance, trial.limits(), settings.withTimeLimit(left)), Observer.DEAF);
    }
  }

  private static Claim bound(Trial trial, Instance instance) {
    long start = System.nanoTime();
    String setting = trial.entrant().setting();
    boolean reference = trial.entrant().equals(Entrant.EXACT_BOUND);
    boolean sized = setting.startsWith("kr-");
    Relaxation method =
        reference
            ? Relaxation.QR
            : sized
                ? Relaxation.KR
                : Relaxation.valueOf(setting.toUpperCase(Locale.ROOT).replace('-', '_'));
    List<Point> history = new ArrayList<>();
    RootBound result =
        method.solve(
            new Presolve(instance, trial.limits()).problem(),
            reference ? 1e-9 : trial.terms().gap(),
            sized ? OptionalInt.of(Integer.parseInt(setting.substring(3))) : OptionalInt.empty(),
            trial.terms().threads(),
            (iterations, bound) -> {
              double now = secondsSince(start);
              if (history.isEmpty() || now > 1.1 * history.get(history.size() - 1).seconds()) {
                history.add(new Point(now, null, bound));
              }
              return now < trial.terms().timeLimit();
            },
            () -> false);
    Double bound = Double.isFinite(result.bound()) ? result.bound() : null;
    Point end = new Point(secondsSince(start), null, bound);
    return new Claim(result.status().label(), end, result.iterations(), history, null);
  }

  private static Claim askPeer(Trial trial, Instance instance, Path file) throws IOException {
    Terms terms = trial.terms();
    Form mip =
        switch (trial.entrant().setting()) {
          case "origin" ->
              ArcFlowModel.allowsOrigins(instance) && !instance.hasPathRules()
                  ? Form.ORIGIN
                  : Form.WEAK;
          case "weak" -> Form.WEAK;
          default -> Form.STRONG;
        };
    Presolve presolve =
        trial.entrant().setting().equals("reformulated")
            ? new Job(instance, trial.limits(), Settings.PLAIN).presolve()
            : null;
    presolve = presolve != null && Restatement.holds(presolve.statement) ? presolve : null;
    ArcFlowModel model =
        new ArcFlowModel(
            presolve == null ? instance : Restatement.instance(presolve.statement),
            trial.limits(),
            terms.root() ? Form.RELAXED : mip);
    AtomicFiles.writeText(file, model::writeMps);
    Peer.Answer answer =
        peer(trial)
            .solve(
                new Peer.Task(
                    file, model.variables(), terms.timeLimit(), terms.threads(), terms.gap()));
    Point end = answer.end();
    if (end.objective() == null) {
      String open = terms.root() ? "stopped" : "unknown";
      return new Claim(answer.proved() ? "infeasible" : open, end, null, answer.history(), null);
    } else if (terms.root()) {
      return new Claim("converged", new Point(end.seconds(), null, end.bound()), null, null, null);
    }
    double[] values = answer.values().stream().mapToDouble(value -> value).toArray();
    Solution solution = model.solution(values);
    if (presolve != null) {
      solution = lifted(presolve, solution);
      end =
          new Point(end.seconds(), Math.min(end.objective(), solution.cost(instance)), end.bound());
    }
    return new Claim(
        answer.proved() ? "optimal" : "feasible",
        end,
        null,
        answer.history(),
        Claim.Design.of(solution));
  }

  /**
   * Routes a peer's arcs in the reformulated problem, and lifts that. With no routing it is empty,
   * and fails the check.
   */
  private static Solution lifted(Presolve presolve, Solution design) {
    int[] units = design.unitsByAsset(Restatement.instance(presolve.statement));
    Problem problem = presolve.problem();
    Routing routing =
        new Router(problem, Clock.endless())
            .route(
                problem.space.clamp(j -> j < units.length ? units[j] : 0),
                Double.POSITIVE_INFINITY);
    return routing == null
        ? Solution.of(new int[0], List.of())
        : presolve.lift(routing.toSolution());
  }

  static Peer peer(Trial trial) {
    boolean interior = trial.entrant().setting().equals("ipm");
    return switch (trial.entrant().solver()) {
      // The relaxation's value needs no basis, so the interior point is spared its crossover.
      case "highs" ->
          trial.terms().root()
              ? new Highs(
                  false, Map.of("solver", trial.entrant().setting(), "run_crossover", "choose"))
              : new Highs(true, interior ? Map.of("mip_lp_solver", "ipm") : Map.of());
      case "scip" -> new Scip();
      case "cbc" -> new Cbc();
      case "clp" -> new Clp();
      case "glop" -> OrToolsLp.glop();
      case "pdlp" -> OrToolsLp.pdlp();
      default -> throw new IllegalArgumentException("unknown solver " + trial.entrant());
    };
  }

  private static @Nullable Double boxed(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
