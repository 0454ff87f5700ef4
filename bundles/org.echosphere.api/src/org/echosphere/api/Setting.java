package org.echosphere.api;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The key of a setting, with the type of its value.
 *
 * <p>A message mentions a setting as {@code --key}, which {@link #toString} gives. That is the
 * command line's own wording; another front puts its own in with {@link #reworded}.
 *
 * @param parse from the text that a user typed; it may throw {@link IllegalArgumentException}
 */
public record Setting<T>(String key, Function<String, T> parse, Function<T, String> write) {
  private static final Pattern MENTION = Pattern.compile("(?<!\\S)--([a-z][a-z0-9-]*[a-z0-9])");

  /** A setting that holds a word or a name. */
  public static Setting<String> text(String key) {
    return new Setting<>(key, String::strip, Function.identity());
  }

  /** A setting that holds a real number. */
  public static Setting<Double> number(String key) {
    return new Setting<>(key, Double::valueOf, Text::number);
  }

  /** A setting that holds a whole number. */
  public static Setting<Integer> integer(String key) {
    return new Setting<>(key, Integer::valueOf, Object::toString);
  }

  /** A setting that holds an interval. */
  public static Setting<Range> range(String key) {
    return new Setting<>(key, Range::parse, Range::toString);
  }

  /** How a message mentions the setting or a service's parameter with this key. */
  public static String mention(String key) {
    return "--" + key;
  }

  /**
   * A message with each mention of a setting in a front's own words, where it has any for the key.
   */
  public static String reworded(String message, Function<String, Optional<String>> words) {
    return MENTION
        .matcher(message)
        .replaceAll(
            found -> Matcher.quoteReplacement(words.apply(found.group(1)).orElse(found.group())));
  }

  /** The user's fault with this setting. The message is the mention, a space, and these words. */
  public InputException fault(String what) {
    return new InputException(this + " " + what).about(key);
  }

  @Override
  public String toString() {
    return mention(key);
  }
}
