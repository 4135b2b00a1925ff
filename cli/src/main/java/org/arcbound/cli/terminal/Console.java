package org.arcbound.cli.terminal;

import java.io.PrintWriter;
import java.util.function.Supplier;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command's link to its surroundings: the streams, usage errors and Ctrl-C. */
@Command
public final class Console {
  /** The top command, through which the others reach whoever has started them. */
  public interface Owner {
    Interruption interruption();

    /** Takes a search's progress under some limits, beside what the log says of it. */
    void progressed(Progress progress, Limits limits);
  }

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  public PrintWriter out() {
    return spec.commandLine().getOut();
  }

  public PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** Prints a line of an answer for people. */
  public void field(String name, Object value) {
    out().println(name + " ".repeat(Math.max(1, 16 - name.length())) + value);
  }

  public Interruption interruption() {
    return owner().interruption();
  }

  public Owner owner() {
    return (Owner) spec.root().userObject();
  }

  public ParameterException badUsage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  /** Builds a value from options, reporting the library's objection as a usage error. */
  public <T> T checked(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (IllegalArgumentException e) {
      throw badUsage(String.valueOf(e.getMessage()));
    }
  }

  public CommandLine root() {
    return spec.root().commandLine();
  }
}
