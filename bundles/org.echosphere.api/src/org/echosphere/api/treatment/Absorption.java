package org.echosphere.api.treatment;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.room.Wall;

/**
 * The surfaces that the user wants to try as treated.
 *
 * @param lossesDb by a surface's name, or its number as in W2; infinite if nothing comes back
 */
public record Absorption(Map<String, Double> lossesDb) {
  private static final Pattern WITH_LOSS =
      Pattern.compile("(?s)(.*)=\\s*([-+−]?[\\d.,]+)\\s*(?:dB)?");

  /** Copies the map in order. */
  public Absorption {
    lossesDb = Collections.unmodifiableMap(new LinkedHashMap<>(lossesDb));
  }

  /**
   * Reads the setting: NAME or NAME=DB, with semicolons between several. A loss counts as one
   * whatever its sign.
   */
  public static Absorption of(Settings settings) {
    Map<String, Double> losses = new LinkedHashMap<>();
    for (String part : settings.get(Keys.ABSORB).orElse("").split(";", -1)) {
      Matcher loss = WITH_LOSS.matcher(part.strip());
      if (loss.matches()) {
        losses.put(
            loss.group(1).strip(),
            Math.abs(Text.parseNumber(Keys.ABSORB.toString(), loss.group(2))));
      } else if (!part.isBlank()) {
        losses.put(part.strip(), Double.POSITIVE_INFINITY);
      }
    }
    return new Absorption(losses);
  }

  private static boolean names(String name, List<Wall> walls, int wall) {
    return name.equalsIgnoreCase("W" + (wall + 1))
        || walls.get(wall).name().filter(name::equalsIgnoreCase).isPresent();
  }

  /** One surface's loss; 0 if it is left as it is. */
  public double lossDb(List<Wall> walls, int wall) {
    return lossesDb.entrySet().stream()
        .filter(loss -> names(loss.getKey(), walls, wall))
        .mapToDouble(Map.Entry::getValue)
        .max()
        .orElse(0);
  }

  /** The factor on a path's pressure. One without a route stays. */
  public double gain(List<Wall> walls, Reflection path) {
    return Math.pow(
        10,
        -Stream.ofNullable(path.walls())
                .flatMap(List::stream)
                .mapToDouble(wall -> lossDb(walls, wall))
                .sum()
            / 20);
  }

  /** The names that none of some surfaces has. */
  public List<String> unknown(List<Wall> walls) {
    return lossesDb.keySet().stream()
        .filter(
            name -> IntStream.range(0, walls.size()).noneMatch(wall -> names(name, walls, wall)))
        .toList();
  }

  /** With one surface absorbing everything, or left as it is. */
  public Absorption with(List<Wall> walls, int wall, boolean absorbs) {
    Map<String, Double> losses = new LinkedHashMap<>(lossesDb);
    losses.keySet().removeIf(name -> names(name, walls, wall));
    if (absorbs) {
      losses.put(
          walls
              .get(wall)
              .name()
              .filter(name -> !name.matches("(?is).*[;=].*|auto|w\\d+"))
              .orElse("W" + (wall + 1)),
          Double.POSITIVE_INFINITY);
    }
    return new Absorption(losses);
  }

  /** The surfaces with their losses, for people. */
  public String words() {
    return lossesDb.entrySet().stream()
        .map(
            loss ->
                Text.shorten(loss.getKey())
                    + (loss.getValue().isInfinite()
                        ? " absorbing everything"
                        : " weakened by " + Text.number(loss.getValue()) + " dB"))
        .collect(Collectors.joining(" and "));
  }

  /** The setting's text. */
  @Override
  public String toString() {
    return lossesDb.entrySet().stream()
        .map(
            loss ->
                loss.getKey()
                    + (loss.getValue().isInfinite() ? "" : "=" + Text.number(loss.getValue())))
        .collect(Collectors.joining("; "));
  }
}
