package org.echosphere.io.mesh.internal;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.echosphere.api.InputException;

/**
 * An object of a glTF file's JSON that knows where it stands, so that each complaint names the
 * place.
 */
record GltfNode(JsonObject members, String place) {

  static GltfNode parse(String text, String name) {
    try {
      return of(JsonParser.parseString(text), name);
    } catch (JsonParseException e) {
      Matcher line = Pattern.compile("line \\d+").matcher(String.valueOf(e.getMessage()));
      throw new InputException(
          name + " is not valid JSON" + (line.find() ? " at " + line.group() : "") + ".", e);
    }
  }

  private static GltfNode of(JsonElement value, String place) {
    if (!value.isJsonObject()) {
      throw new InputException(place + " is no object in { }.");
    }
    return new GltfNode(value.getAsJsonObject(), place);
  }

  boolean has(String key) {
    return members.has(key);
  }

  GltfNode child(String key) {
    return of(has(key) ? members.get(key) : new JsonObject(), place + " > " + key);
  }

  List<JsonElement> list(String key) {
    if (has(key) && !members.get(key).isJsonArray()) {
      throw fault("has no list as its " + key);
    }
    return has(key) ? members.getAsJsonArray(key).asList() : List.of();
  }

  GltfNode item(String key, int index) {
    if (index >= list(key).size()) {
      throw fault("has no " + key + "[" + index + "]");
    }
    return of(list(key).get(index), place + " > " + key + "[" + index + "]");
  }

  String text(String key) {
    return members.get(key) instanceof JsonPrimitive text ? text.getAsString() : "";
  }

  /** A whole number from 0 on, which must be there. */
  int count(String key) {
    return count(Objects.requireNonNullElse(members.get(key), JsonNull.INSTANCE), key);
  }

  int count(String key, int fallback) {
    return has(key) ? count(key) : fallback;
  }

  IntStream counts(String key) {
    return list(key).stream().mapToInt(value -> count(value, key));
  }

  private int count(JsonElement value, String key) {
    double number = number(value, key);
    if (number < 0 || number != (int) number) {
      throw fault("needs a whole number as its " + key);
    }
    return (int) number;
  }

  /** As many numbers as the fallback has. */
  double[] numbers(String key, double... fallback) {
    if (has(key) && list(key).size() != fallback.length) {
      throw fault("needs " + fallback.length + " numbers as its " + key);
    }
    return has(key)
        ? list(key).stream().mapToDouble(value -> number(value, key)).toArray()
        : fallback;
  }

  private double number(JsonElement value, String key) {
    if (value instanceof JsonPrimitive number && number.isNumber()) {
      return number.getAsDouble();
    }
    throw fault("needs a number as its " + key);
  }

  InputException fault(String what) {
    return new InputException(place + " " + what + ".");
  }
}
