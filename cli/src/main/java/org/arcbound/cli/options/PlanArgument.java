package org.arcbound.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.arcbound.cli.terminal.Phase;
import org.arcbound.io.PlanFiles;
import org.arcbound.io.ReadOptions;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;

/** Reads a PLAN of the command line. */
public final class PlanArgument {
  public static final String FORMS =
      "a solution file, a directory that --csv wrote, a table of what is built, or the word nothing";

  private final List<String> notes = new ArrayList<>();
  private final Instance instance;
  private final ReadOptions options;
  private final PrintWriter err;

  public PlanArgument(Instance instance, ReadOptions options, PrintWriter err) {
    this.options = options;
    this.instance = instance;
    this.err = err;
  }

  public Solution read(Path plan) throws IOException {
    return read(plan, () -> PlanFiles.read(plan, instance, options, this::note));
  }

  public Solution readStart(Path plan) throws IOException {
    return read(plan, () -> PlanFiles.readStart(plan, instance, this::note));
  }

  private Solution read(Path plan, Phase.Work<Solution> reader) throws IOException {
    return plan.toString().equalsIgnoreCase("nothing")
        ? Solution.of(new int[0], List.of())
        : Phase.get(err, "reading " + plan, reader);
  }

  private void note(String note) {
    err.println(note);
    notes.add(note);
  }

  /** Returns the instance with the notes on the plans that were read. */
  public Instance noted() {
    return instance.withNotes(notes);
  }
}
