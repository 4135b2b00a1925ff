package org.arcbound.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.OptionalDouble;
import org.arcbound.model.Arc;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.Place;
import org.arcbound.model.Result;
import org.arcbound.model.internal.shown.OpenLink;
import org.arcbound.model.internal.shown.OpenSite;

/** Writes places and the open arcs, sources and hubs as a feature collection of RFC 7946. */
public final class GeoJson {
  private final Instance instance;
  private final Names names;
  private final JsonGenerator json;

  private GeoJson(Instance instance, JsonGenerator json) {
    this.instance = instance;
    this.json = json;
    names = new Names(instance);
  }

  public static void write(Result result, Writer out) throws IOException {
    Json.writeObject(out, json -> new GeoJson(result.instance(), json).write(result));
  }

  private void write(Result result) throws IOException {
    json.writeStringField("type", "FeatureCollection");
    json.writeArrayFieldStart("features");
    for (int node = 0; node < instance.nodeCount(); node++) {
      startFeature("place", names.node(node));
      json.writeEndObject();
      writePoint(position(node));
      json.writeEndObject();
    }
    for (OpenLink link :
        result.solution().map(design -> OpenLink.of(instance, design)).orElse(List.of())) {
      Arc arc = link.arc();
      startFeature("arc", names.arc(link.index()));
      json.writeNumberField("arc", link.index() + 1);
      json.writeStringField("from", names.node(arc.tail()));
      json.writeStringField("to", names.node(arc.head()));
      json.writeStringField("status", arc.status().label());
      json.writeStringField("two_way", arc.twoWay().label());
      json.writeNumberField("units", link.units());
      json.writeNumberField("fixed_cost", link.cost());
      Json.field(json, "capacity", OptionalDouble.of(link.capacity()));
      json.writeNumberField("flow", link.flow());
      json.writeNumberField("load", link.load());
      json.writeEndObject();
      writeLine(position(arc.tail()), position(arc.head()));
      json.writeEndObject();
    }
    for (OpenSite site :
        result.solution().map(design -> OpenSite.all(instance, design)).orElse(List.of())) {
      write(site);
    }
    json.writeEndArray();
  }

  private void write(OpenSite site) throws IOException {
    startFeature(site.asset().kind(), site.name());
    json.writeNumberField(site.asset().kind(), site.index() + 1);
    json.writeStringField("status", site.asset().status().label());
    json.writeNumberField("fixed_cost", site.asset().openingCost());
    Json.field(json, "capacity", OptionalDouble.of(site.asset().capacity()));
    json.writeNumberField("flow", site.amount());
    json.writeNumberField("load", site.load());
    json.writeEndObject();
    writePoint(position(site.node()));
    json.writeEndObject();
  }

  private void startFeature(String kind, String name) throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeObjectFieldStart("properties");
    json.writeStringField("kind", kind);
    json.writeStringField("name", name);
  }

  /** Returns the longitude, within ±180, and the latitude; or nothing. */
  private double[] position(int node) {
    Place place = instance.places().isEmpty() ? Place.named("") : instance.places().get(node);
    return place.isGeographic()
        ? new double[] {Math.IEEEremainder(place.x().orElseThrow(), 360), place.y().orElseThrow()}
        : new double[0];
  }

  private void writePoint(double[] at) throws IOException {
    if (at.length == 0) {
      json.writeNullField("geometry");
      return;
    }
    startGeometry("Point");
    json.writeArray(at, 0, 2);
    json.writeEndObject();
  }

  /** A line across the antimeridian is cut there, or a GIS would draw it round the world. */
  private void writeLine(double[] from, double[] to) throws IOException {
    if (from.length == 0 || to.length == 0) {
      json.writeNullField("geometry");
      return;
    } else if (Math.abs(from[0] - to[0]) <= 180) {
      startGeometry("LineString");
      writeSegment(from, to);
    } else {
      double edge = Math.copySign(180, from[0]);
      double span = to[0] + 2 * edge - from[0];
      double north = from[1] + (span == 0 ? 0 : (to[1] - from[1]) * (edge - from[0]) / span);
      startGeometry("MultiLineString");
      json.writeStartArray();
      writeSegment(from, new double[] {edge, north});
      writeSegment(new double[] {-edge, north}, to);
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void startGeometry(String type) throws IOException {
    json.writeObjectFieldStart("geometry");
    json.writeStringField("type", type);
    json.writeFieldName("coordinates");
  }

  private void writeSegment(double[] from, double[] to) throws IOException {
    json.writeStartArray();
    json.writeArray(from, 0, 2);
    json.writeArray(to, 0, 2);
    json.writeEndArray();
  }
}
