package org.arcbound.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one design differs from another. Assets are given by their index in {@link
 * Instance#assets()}. Immutable.
 */
public final class Changes {
  /**
   * Some units of an asset.
   *
   * @param asset its index
   * @param units how many
   */
  public record Built(int asset, int units) {}

  /**
   * A link that has other units, or a link or a site that has another of its sizes.
   *
   * @param before what the first design has
   * @param after what the second has in its place
   */
  public record Resized(Built before, Built after) {}

  private final List<Built> added;
  private final List<Built> removed;
  private final List<Resized> resized;

  private Changes(List<Built> added, List<Built> removed, List<Resized> resized) {
    this.added = List.copyOf(added);
    this.removed = List.copyOf(removed);
    this.resized = List.copyOf(resized);
  }

  /** Compares two designs of an instance. Their flows do not matter. */
  public static Changes between(Instance instance, Solution before, Solution after) {
    return between(instance, before.unitsByAsset(instance), after.unitsByAsset(instance));
  }

  static Changes between(Instance instance, int[] before, int[] after) {
    List<Asset<?>> assets = instance.assets();
    Map<String, List<Integer>> earlier =
        IntStream.range(0, before.length)
            .filter(i -> before[i] > 0)
            .boxed()
            .collect(Collectors.groupingBy(i -> assets.get(i).oneOf()));
    List<Built> added = new ArrayList<>();
    List<Resized> resized = new ArrayList<>();
    BitSet replaced = new BitSet();
    for (int i = 0; i < after.length; i++) {
      Asset<?> asset = assets.get(i);
      if (after[i] == 0 || after[i] == before[i]) {
        continue;
      }
      List<Integer> sizes =
          before[i] > 0 || asset.oneOf().isEmpty()
              ? List.of(i)
              : earlier.getOrDefault(asset.oneOf(), List.of()).stream()
                  .filter(other -> assets.get(other).isSizeOf(asset))
                  .toList();
      int was = sizes.size() == 1 ? sizes.get(0) : i;
      if (before[was] > 0 && (was == i || after[was] == 0) && !replaced.get(was)) {
        replaced.set(was);
        resized.add(new Resized(new Built(was, before[was]), new Built(i, after[i])));
      } else {
        added.add(new Built(i, after[i]));
      }
    }
    List<Built> removed =
        IntStream.range(0, before.length)
            .filter(i -> before[i] > 0 && after[i] == 0 && !replaced.get(i))
            .mapToObj(i -> new Built(i, before[i]))
            .toList();
    return new Changes(added, removed, resized);
  }

  /** Returns what only the second design has. */
  public List<Built> added() {
    return added;
  }

  /** Returns what only the first design has. */
  public List<Built> removed() {
    return removed;
  }

  /** Returns what both have, in different sizes. */
  public List<Resized> resized() {
    return resized;
  }

  /** Returns the length of the three lists together, which {@link Limits#withMaxChanges} limits. */
  public int count() {
    return added.size() + removed.size() + resized.size();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Changes that
        && added.equals(that.added)
        && removed.equals(that.removed)
        && resized.equals(that.resized);
  }

  @Override
  public int hashCode() {
    return Objects.hash(added, removed, resized);
  }

  @Override
  public String toString() {
    return "Changes[added %s, removed %s, resized %s]".formatted(added, removed, resized);
  }
}
