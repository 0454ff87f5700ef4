package org.echosphere.io.text.internal;

import static org.echosphere.api.Text.format;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Range;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;

/** A JSON value that knows where it stands, so that every complaint names the place. */
record JsonNode(JsonElement value, String place) {
  private static final Pattern POSITION = Pattern.compile("line \\d+ column \\d+");

  /** Parses strictly. Gson's own tree would let a repeated key silently replace the first. */
  static JsonNode parse(String text, String name) {
    try (JsonReader reader = new JsonReader(new StringReader(text))) {
      reader.setStrictness(Strictness.LEGACY_STRICT);
      JsonElement root = read(reader, name, 0);
      if (reader.peek() != JsonToken.END_DOCUMENT) {
        throw new IOException(reader.toString());
      }
      return new JsonNode(root, name);
    } catch (IOException e) {
      Matcher position = POSITION.matcher(String.valueOf(e.getMessage()));
      throw new InputException(
          name
              + " is not valid JSON"
              + (position.find() ? " at " + position.group() : "")
              + ". Look for a missing or extra comma, quote or bracket, a comment, or a decimal"
              + " comma.",
          e);
    }
  }

  private static JsonElement read(JsonReader reader, String name, int depth) throws IOException {
    Limits.check(name, depth, Limits.NESTING, "levels of nesting");
    switch (reader.peek()) {
      case BEGIN_OBJECT -> {
        JsonObject object = new JsonObject();
        for (reader.beginObject(); reader.hasNext(); ) {
          String key = reader.nextName();
          if (object.has(key)) {
            throw new InputException(
                name + " has the key " + Text.quote(key) + " twice. Keep one.");
          }
          object.add(key, read(reader, name, depth + 1));
        }
        reader.endObject();
        return object;
      }
      case BEGIN_ARRAY -> {
        JsonArray array = new JsonArray();
        for (reader.beginArray(); reader.hasNext(); ) {
          array.add(read(reader, name, depth + 1));
        }
        reader.endArray();
        return array;
      }
      case BOOLEAN -> {
        return new JsonPrimitive(reader.nextBoolean());
      }
      case NULL -> {
        reader.nextNull();
        return JsonNull.INSTANCE;
      }
      default -> {
        return new JsonPrimitive(reader.nextString());
      }
    }
  }

  /** The members that are not null, by their keys as written. */
  Map<String, JsonNode> members() {
    if (!value.isJsonObject()) {
      throw fault("must be an object in { }");
    }
    Map<String, JsonNode> members = new LinkedHashMap<>();
    for (var member : value.getAsJsonObject().entrySet()) {
      String key = member.getKey();
      if (!member.getValue().isJsonNull()) {
        members.put(key, new JsonNode(member.getValue(), place + " > " + Text.shorten(key)));
      }
    }
    return members;
  }

  Optional<JsonNode> find(String key) {
    return members().entrySet().stream()
        .filter(member -> member.getKey().strip().equalsIgnoreCase(key))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  JsonNode get(String key) {
    return find(key).orElseThrow(() -> lacks(key));
  }

  private InputException lacks(String key) {
    String hint =
        members().keySet().stream()
            .filter(other -> !Text.suggestion(other, List.of(key)).isEmpty())
            .findFirst()
            .map(other -> " Is " + Text.quote(other) + " a slip for it?")
            .orElse("");
    return new InputException(place + " lacks the key '" + key + "'." + hint);
  }

  List<JsonNode> items() {
    if (!value.isJsonArray()) {
      throw fault("must be a list in [ ]");
    }
    JsonArray array = value.getAsJsonArray();
    return IntStream.range(0, array.size())
        .mapToObj(i -> new JsonNode(array.get(i), place + " > " + (i + 1)))
        .toList();
  }

  /** The items under a key, converted; none if the key is absent. */
  <T> List<T> list(String key, Function<JsonNode, T> convert) {
    return find(key).map(JsonNode::items).orElse(List.of()).stream().map(convert).toList();
  }

  String text() {
    if (!value.isJsonPrimitive()) {
      throw fault("must be a single value");
    }
    return value.getAsString();
  }

  String text(String key, String fallback) {
    return find(key).map(JsonNode::text).orElse(fallback);
  }

  double number() {
    return Text.parseNumber(place, text());
  }

  double number(String key, double fallback) {
    return find(key).map(JsonNode::number).orElse(fallback);
  }

  double probability() {
    if (!new Range(0, 1).contains(number())) {
      throw fault("must be from 0 to 1");
    }
    return number();
  }

  boolean flag(String key) {
    return text(key, "").equals("true");
  }

  /** The members other than these, as settings. A list becomes its items joined by commas. */
  Settings settings(String... except) {
    Map<String, String> values = new LinkedHashMap<>();
    for (var member : members().entrySet()) {
      String key = member.getKey().strip().toLowerCase(Locale.ROOT);
      if (!List.of(except).contains(key) && values.put(key, member.getValue().joined()) != null) {
        throw fault("has the key " + Text.quote(key) + " twice");
      }
    }
    return new Settings(values);
  }

  private String joined() {
    return value.isJsonArray()
        ? String.join(", ", items().stream().map(item -> Text.number(item.number())).toList())
        : text();
  }

  /** Refuses any key but these. */
  JsonNode allow(String... keys) {
    for (String key : members().keySet()) {
      if (!List.of(keys).contains(key.strip().toLowerCase(Locale.ROOT))) {
        String hint = Text.suggestion(key, List.of(keys));
        throw new InputException(place + " has the unknown key " + Text.quote(key) + "." + hint);
      }
    }
    return this;
  }

  /**
   * Refuses a file of a format that this release does not know. One without a version is format 1.
   */
  JsonNode checkFormat() {
    return checkFormat(JsonText.FORMAT);
  }

  /** The same for a kind of file that has several formats. */
  JsonNode checkFormat(int newest) {
    double format = number("format", JsonText.FORMAT);
    if (format < JsonText.FORMAT || format > newest || format != Math.rint(format)) {
      throw fault(
          format(
              "has format %s, but this Echosphere reads format %d. Use a newer release",
              Text.number(format), newest));
    }
    return this;
  }

  InputException fault(String what) {
    return new InputException(place + " " + what + ".");
  }
}
