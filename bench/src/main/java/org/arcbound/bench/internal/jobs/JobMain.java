package org.arcbound.bench.internal.jobs;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.workers.Observer;
import org.arcbound.bnb.internal.workers.Plan;
import org.arcbound.bnb.internal.workers.Search;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Restatement;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.routing.OrTools;
import org.arcbound.heuristics.internal.routing.Router;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.io.internal.mip.ArcFlowModel;
import org.arcbound.io.internal.mip.ArcFlowModel.Form;
import org.arcbound.lagrangian.internal.bound.Relaxation;
import org.arcbound.lagrangian.internal.bound.RootBound;
import org.arcbound.model.Instance;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.jspecify.annotations.Nullable;

/** The process that runs one job: it finds the job in a directory, and leaves its claim there. */
public final class JobMain {
  public static final String JOB = "job.json";
  public static final String CLAIM = "claim.json";

  /** A warm process has solved its case again and again for so long. */
  private static final double WARM_UP_SECONDS = 5;

  private JobMain() {}

  /** Takes the directory as its one argument. */
  public static void main(String[] args) throws IOException {
    Thread orphanGuard = new Thread(JobMain::dieWithParent);
    orphanGuard.setDaemon(true);
    orphanGuard.start();
    Path directory = Path.of(args[0]);
    ObjectMapper mapper = new ObjectMapper();
    Job job = mapper.readValue(directory.resolve(JOB).toFile(), Job.class);
    mapper.writeValue(directory.resolve(CLAIM).toFile(), run(job, directory));
  }

  private static void dieWithParent() {
    ProcessHandle.current().parent().ifPresent(parent -> parent.onExit().join());
    Runtime.getRuntime().halt(1);
  }

  static Claim run(Job job, Path scratch) throws IOException {
    Instance instance = job.instance();
    OrTools.load();
    if (!job.entrant().ours()) {
      return askPeer(job, instance, scratch.resolve("model.mps")).by(peer(job).version());
    }
    return job.terms().root() ? bound(job, instance) : solve(job, instance);
  }

  private static Claim solve(Job job, Instance instance) {
    Terms terms = job.terms();
    Set<Method> methods = EnumSet.allOf(Method.class);
    methods.removeAll(job.entrant().methodsOff());
    Settings settings =
        Settings.PLAIN
            .withAnytime(!job.entrant().setting().equals("exact") && !job.entrant().warm())
            .withGap(terms.gap())
            .withThreads(terms.threads())
            .withTimeLimit(terms.timeLimit())
            .withMethods(methods);
    if (job.entrant().warm()) {
      warmUp(job, instance, settings);
    }
    long start = System.nanoTime();
    Result result = Search.run(new Plan(instance, job.limits(), settings), Observer.DEAF);
    Point end = new Point(secondsSince(start), boxed(result.objective()), boxed(result.bound()));
    List<Point> history =
        result.history().stream()
            .filter(now -> now.objective().isPresent())
            .map(now -> new Point(now.seconds(), boxed(now.objective()), now.bound()))
            .toList();
    Claim.Design design = result.solution().map(Claim.Design::of).orElse(null);
    return new Claim(result.status().label(), end, result.nodes(), history, design);
  }

  private static void warmUp(Job job, Instance instance, Settings settings) {
    long start = System.nanoTime();
    double seconds = Math.min(WARM_UP_SECONDS, settings.timeLimit());
    for (double left = seconds; left > 0; left = seconds - secondsSince(start)) {
      Search.run(new Plan(instance, job.limits(), settings.withTimeLimit(left)), Observer.DEAF);
    }
  }

  private static Claim bound(Job job, Instance instance) {
    long start = System.nanoTime();
    String setting = job.entrant().setting();
    boolean reference = job.entrant().equals(Entrant.EXACT_BOUND);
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
            new Presolve(instance, job.limits()).network(),
            reference ? 1e-9 : job.terms().gap(),
            sized ? OptionalInt.of(Integer.parseInt(setting.substring(3))) : OptionalInt.empty(),
            job.terms().threads(),
            (iterations, bound) -> {
              double now = secondsSince(start);
              if (history.isEmpty() || now > 1.1 * history.get(history.size() - 1).seconds()) {
                history.add(new Point(now, null, bound));
              }
              return now < job.terms().timeLimit();
            },
            () -> false);
    Double bound = Double.isFinite(result.bound()) ? result.bound() : null;
    Point end = new Point(secondsSince(start), null, bound);
    return new Claim(result.status().label(), end, result.iterations(), history, null);
  }

  private static Claim askPeer(Job job, Instance instance, Path file) throws IOException {
    Terms terms = job.terms();
    Form mip =
        switch (job.entrant().setting()) {
          case "origin" -> ArcFlowModel.allowsOrigins(instance) ? Form.ORIGIN : Form.WEAK;
          case "weak" -> Form.WEAK;
          default -> Form.STRONG;
        };
    Presolve presolve =
        job.entrant().setting().equals("reformulated")
            ? new Plan(instance, job.limits(), Settings.PLAIN).presolve()
            : null;
    presolve = presolve != null && Restatement.holds(presolve.problem) ? presolve : null;
    ArcFlowModel model =
        new ArcFlowModel(
            presolve == null ? instance : Restatement.instance(presolve.problem),
            job.limits(),
            terms.root() ? Form.RELAXED : mip);
    AtomicFiles.writeText(file, model::writeMps);
    Peer.Answer answer =
        peer(job)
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
    int[] open =
        Arrays.copyOf(
            design.unitsByAsset(Restatement.instance(presolve.problem)),
            presolve.problem.arcs.size());
    Routing routing =
        new Router(presolve.network(), () -> false).route(open, Double.POSITIVE_INFINITY);
    return routing == null
        ? Solution.of(new int[0], List.of())
        : presolve.lift(routing.toSolution());
  }

  private static Peer peer(Job job) {
    boolean interior = job.entrant().setting().equals("ipm");
    return switch (job.entrant().solver()) {
      // The relaxation's value needs no basis, so the interior point is spared its crossover.
      case "highs" ->
          job.terms().root()
              ? new Highs(
                  false, Map.of("solver", job.entrant().setting(), "run_crossover", "choose"))
              : new Highs(true, interior ? Map.of("mip_lp_solver", "ipm") : Map.of());
      case "scip" -> new Scip();
      case "cbc" -> new Cbc();
      case "clp" -> new Clp();
      case "glop" -> OrToolsLp.glop();
      case "pdlp" -> OrToolsLp.pdlp();
      default -> throw new IllegalArgumentException("unknown solver " + job.entrant());
    };
  }

  private static @Nullable Double boxed(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
