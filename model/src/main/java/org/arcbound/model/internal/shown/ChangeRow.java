package org.arcbound.model.internal.shown;

import java.util.ArrayList;
import java.util.List;
import org.arcbound.model.Changes;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.Numbers;

/**
 * A change, as summaries and tables show it.
 *
 * @param change "added", "removed" or "resized"
 * @param asset the one that the later design has, or else the one that it has lost
 */
public record ChangeRow(String change, int asset, AssetLabel label, Size before, Size after) {
  /** So many units, each of a capacity. */
  public record Size(int units, double capacity) {
    private static final Size NONE = new Size(0, 0);

    /** Returns it for people, such as "3 x 40". */
    public String text() {
      return units == 0
          ? "-"
          : (units > 1 ? units + " x " : "")
              + (Double.isFinite(capacity) ? Numbers.format(capacity) : "unlimited");
    }
  }

  public static List<ChangeRow> between(Instance instance, Solution before, Solution after) {
    Changes changes = Changes.between(instance, before, after);
    List<ChangeRow> rows = new ArrayList<>();
    changes
        .added()
        .forEach(built -> rows.add(of("added", instance, built, Size.NONE, size(instance, built))));
    changes
        .removed()
        .forEach(
            built -> rows.add(of("removed", instance, built, size(instance, built), Size.NONE)));
    changes
        .resized()
        .forEach(
            pair ->
                rows.add(
                    of(
                        "resized",
                        instance,
                        pair.after(),
                        size(instance, pair.before()),
                        size(instance, pair.after()))));
    return rows;
  }

  private static ChangeRow of(
      String change, Instance instance, Changes.Built built, Size before, Size after) {
    return new ChangeRow(
        change, built.asset(), AssetLabel.of(instance, built.asset()), before, after);
  }

  private static Size size(Instance instance, Changes.Built built) {
    return new Size(built.units(), instance.assets().get(built.asset()).capacity());
  }
}
