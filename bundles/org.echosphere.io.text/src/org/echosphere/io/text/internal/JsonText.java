package org.echosphere.io.text.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;

/** Builds and prints JSON. */
final class JsonText {
  /** The version of every file that is written. */
  static final int FORMAT = 1;

  private static final int ONE_LINE = 100;
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("0|-?(0\\.\\d*[1-9]|[1-9]\\d*(\\.\\d*[1-9])?)");

  private JsonText() {}

  static JsonObject document() {
    JsonObject object = new JsonObject();
    object.addProperty("format", FORMAT);
    return object;
  }

  static JsonPrimitive number(double value, int decimals) {
    return new JsonPrimitive(Double.valueOf(Text.fixed(value, decimals)));
  }

  /** A number, or null if there is none. */
  static JsonElement number(Optional<Double> value, int decimals) {
    return value.<JsonElement>map(known -> number(known, decimals)).orElse(JsonNull.INSTANCE);
  }

  static <T> JsonArray array(Collection<T> items, Function<T, JsonElement> convert) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(convert.apply(item)));
    return array;
  }

  /** Adds settings as numbers, lists or flags where they read back unchanged, and else as text. */
  static JsonObject addSettings(JsonObject object, Settings settings) {
    settings.values().forEach((key, value) -> object.add(key, typed(value)));
    return object;
  }

  private static JsonElement typed(String value) {
    List<String> parts = List.of(value.split(", ", -1));
    if (parts.stream().allMatch(JsonText::isPlainNumber)) {
      JsonArray numbers = array(parts, part -> new JsonPrimitive(new BigDecimal(part)));
      return parts.size() == 1 ? numbers.get(0) : numbers;
    }
    boolean flag = value.equals("true") || value.equals("false");
    return flag ? new JsonPrimitive(Boolean.valueOf(value)) : new JsonPrimitive(value);
  }

  private static boolean isPlainNumber(String text) {
    return text.length() < 25
        && PLAIN_NUMBER.matcher(text).matches()
        && Text.number(Double.parseDouble(text)).equals(text);
  }

  /** A path relative to a folder where that is possible, with forward slashes. */
  static String relative(Path file, Path folder) {
    Path absolute = file.toAbsolutePath().normalize();
    Path base = folder.toAbsolutePath().normalize();
    boolean sameRoot = Objects.equals(absolute.getRoot(), base.getRoot());
    Path path = sameRoot ? base.relativize(absolute) : absolute;
    return path.toString().replace(File.separatorChar, '/');
  }

  /** Indented text in which short objects and lists stay on one line. */
  static String print(JsonElement root) {
    return print(root, "") + "\n";
  }

  private static String print(JsonElement element, String indent) {
    if (!element.isJsonObject() && !element.isJsonArray()) {
      return element.toString();
    }
    String inner = indent + "  ";
    String brackets = element.isJsonArray() ? "[]" : "{}";
    List<String> parts =
        element.isJsonArray()
            ? element.getAsJsonArray().asList().stream().map(item -> print(item, inner)).toList()
            : element.getAsJsonObject().entrySet().stream()
                .map(
                    member ->
                        new JsonPrimitive(member.getKey()) + ": " + print(member.getValue(), inner))
                .toList();
    String line = String.join(", ", parts);
    boolean fits =
        !indent.isEmpty() && line.length() + inner.length() < ONE_LINE && !line.contains("\n");
    return brackets.charAt(0)
        + (fits ? line : "\n" + inner + String.join(",\n" + inner, parts) + "\n" + indent)
        + brackets.charAt(1);
  }
}
