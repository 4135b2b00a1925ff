package org.arcbound.model;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A node's name, and perhaps its position on a map. Immutable. */
public final class Place {
  private final String name;
  private final String id;
  private final OptionalDouble x;
  private final OptionalDouble y;
  private final boolean geographic;

  private Place(String name, String id, OptionalDouble x, OptionalDouble y, boolean geographic) {
    this.name = name;
    this.id = id;
    this.x = x;
    this.y = y;
    this.geographic = geographic;
  }

  /** Returns a place with no position. */
  public static Place named(String name) {
    return new Place(name, "", OptionalDouble.empty(), OptionalDouble.empty(), false);
  }

  /** Returns this place at a point of the plane, where y runs upwards. */
  public Place at(double east, double north) {
    if (!Double.isFinite(east) || !Double.isFinite(north)) {
      throw new IllegalArgumentException("coordinates must be finite");
    }
    return new Place(name, id, OptionalDouble.of(east), OptionalDouble.of(north), false);
  }

  /** Returns this place at a latitude and a longitude, in degrees. */
  public Place onEarth(double latitude, double longitude) {
    if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360)) {
      throw new IllegalArgumentException("a latitude is -90 to 90, and a longitude -360 to 360");
    }
    return new Place(name, id, OptionalDouble.of(longitude), OptionalDouble.of(latitude), true);
  }

  /**
   * Returns this place with an identifier, by which a plan may refer to it too. An empty one is
   * none.
   */
  public Place withId(String other) {
    return new Place(name, other, x, y, geographic);
  }

  /** Returns the identifier, which is empty if it has none. */
  public String id() {
    return id;
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the x coordinate, or the longitude. */
  public OptionalDouble x() {
    return x;
  }

  /** Returns the y coordinate, or the latitude. */
  public OptionalDouble y() {
    return y;
  }

  /** Returns whether x and y are a longitude and a latitude. */
  public boolean isGeographic() {
    return geographic;
  }

  private List<Object> parts() {
    return List.of(name, id, x, y, geographic);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Place that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return x.isEmpty()
        ? "Place[" + name + "]"
        : "Place[%s, %s %s, %s %s]"
            .formatted(
                name,
                geographic ? "lon" : "x",
                x.getAsDouble(),
                geographic ? "lat" : "y",
                y.orElseThrow());
  }
}
