package org.arcbound.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.arcbound.cli.terminal.ExitCode;
import org.arcbound.cli.terminal.Interruption;
import org.arcbound.cli.terminal.JsonLine;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;

/**
 * Runs the commands that arrive on a stream, each on a thread of its own, until the stream ends.
 * Every message is a line of JSON with the {@code id} of its call.
 *
 * <ul>
 *   <li>A request has the command's {@code arguments}, or else it asks that command to stop as
 *       Ctrl-C would.
 *   <li>A reply has some {@code progress}, or else it is the last one, with the {@code exit_code},
 *       the {@code answer} and the {@code log}.
 * </ul>
 */
public final class Server {
  /** A heap that has grown past this is given back once no command runs. */
  private static final long LARGE_HEAP = 1L << 30;

  /** Runs one command, and returns its exit code. */
  @FunctionalInterface
  public interface Commands {
    int run(
        String[] arguments,
        PrintWriter out,
        PrintWriter err,
        Interruption interruption,
        BiConsumer<Progress, Limits> follower);
  }

  private record Call(Interruption interruption, CompletableFuture<Void> answered) {}

  private final Commands commands;
  private final PrintWriter replies;
  private final Map<Long, Call> running = new ConcurrentHashMap<>();

  public Server(Commands commands, OutputStream replies) {
    this.commands = commands;
    this.replies = new PrintWriter(replies, true, StandardCharsets.UTF_8);
  }

  /** Returns when the client has gone, however it ended. */
  public void serve(InputStream requests) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(requests, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      JsonNode request = JsonLine.parse(line);
      long id = request.path("id").asLong();
      if (request.has("arguments")) {
        start(
            id,
            request.path("arguments").valueStream().map(JsonNode::asText).toArray(String[]::new));
      } else {
        Optional.ofNullable(running.get(id)).ifPresent(call -> call.interruption.signal());
      }
    }
  }

  /**
   * Stops the commands as Ctrl-C would, and waits for those that then write their last checkpoint
   * and their output.
   */
  public void stop() {
    List<Call> answering =
        running.values().stream().filter(call -> call.interruption.signal()).toList();
    answering.forEach(call -> call.answered.join());
  }

  private void start(long id, String[] arguments) {
    Interruption interruption = new Interruption();
    running.put(id, new Call(interruption, new CompletableFuture<>()));
    Thread thread = new Thread(() -> run(id, arguments, interruption), "arcbound-call-" + id);
    // A call that cannot even reply must not leave its client waiting.
    thread.setUncaughtExceptionHandler(
        (failed, e) -> {
          try {
            Thread.currentThread().getThreadGroup().uncaughtException(failed, e);
          } finally {
            Runtime.getRuntime().halt(ExitCode.INTERNAL_ERROR);
          }
        });
    thread.start();
  }

  private void run(long id, String[] arguments, Interruption interruption) {
    reply(answer(id, arguments, interruption));
    Objects.requireNonNull(running.remove(id)).answered.complete(null);
    if (running.isEmpty() && Runtime.getRuntime().totalMemory() > LARGE_HEAP) {
      System.gc();
    }
  }

  private ObjectNode answer(long id, String[] arguments, Interruption interruption) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        commands.run(
            arguments,
            new PrintWriter(out),
            new PrintWriter(err),
            interruption,
            (progress, limits) -> report(id, progress, limits));
    return JsonLine.object()
        .put("id", id)
        .put("exit_code", code)
        .put("answer", out.toString())
        .put("log", err.toString());
  }

  private void report(long id, Progress progress, Limits limits) {
    ObjectNode reply = JsonLine.object().put("id", id);
    reply
        .putObject("progress")
        .put("seconds", progress.seconds())
        .put("nodes", progress.nodes())
        .put("objective", JsonLine.finite(progress.objective()))
        .put("bound", JsonLine.finite(OptionalDouble.of(progress.bound())))
        .put("gap", JsonLine.finite(progress.gap()))
        .put("budget", limits.budget().stream().boxed().findAny().orElse(null))
        .put("spend_limit", JsonLine.finite(limits.spendLimit()));
    reply(reply);
  }

  private void reply(ObjectNode reply) {
    replies.println(JsonLine.of(reply));
  }
}
