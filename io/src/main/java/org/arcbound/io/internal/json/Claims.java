package org.arcbound.io.internal.json;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.arcbound.model.internal.shown.AssetLabel;

/**
 * What a solution file claims. Nothing here has been checked against an instance.
 *
 * @param solution the design and its flows, if the file has them
 * @param limits the limits that it was solved under
 * @param survive whether it says that the design survives any one failure
 * @param status the status that it states, if that is one of ours
 * @param objective the cost that it states
 * @param bound the bound that it states
 * @param listed what its design opens, if the file has names
 */
public record Claims(
    Optional<Solution> solution,
    Limits limits,
    boolean survive,
    Optional<Status> status,
    OptionalDouble objective,
    OptionalDouble bound,
    List<Listed> listed) {
  /** An open asset, with its number among those of its kind. */
  public record Listed(int number, AssetLabel label, int units) {}

  /** Reads a solution file; fields that it does not know are ignored. */
  public static Claims read(Path file) throws BadFile {
    return SolutionReader.read(file, SolutionReader.MOST_FLOWS);
  }

  /** Reads a solution file, and refuses one with far more flows than an instance can have. */
  public static Claims read(Path file, Instance instance) throws BadFile {
    long pairs =
        (long) instance.assets().size()
            * IntStream.range(0, Math.max(1, instance.scenarios().size()))
                .map(s -> instance.commoditiesIn(s).size())
                .sum();
    return SolutionReader.read(file, pairs + SolutionReader.MOST_ARCS);
  }
}
