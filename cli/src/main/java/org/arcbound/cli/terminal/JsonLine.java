package org.arcbound.cli.terminal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** JSON objects on one line, in ASCII, so that no terminal's encoding can spoil them. */
public final class JsonLine {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private JsonLine() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /** Returns a number, or null if it is missing or infinite. */
  public static @Nullable Double finite(OptionalDouble number) {
    return Double.isFinite(number.orElse(Double.NaN)) ? number.getAsDouble() : null;
  }

  public static String of(ObjectNode object) {
    try {
      return MAPPER.writeValueAsString(object);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  public static JsonNode parse(String line) throws IOException {
    return MAPPER.readTree(line);
  }
}
