package org.echosphere.io.text.internal;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.echosphere.api.Octaves;
import org.echosphere.api.analysis.Reflection;

/** A reflection's optional keys: what it is taken for, on what evidence, and its spectrum. */
final class PathEvidenceFormat {
  private PathEvidenceFormat() {}

  static void write(Reflection reflection, JsonObject object) {
    reflection.kind().ifPresent(kind -> object.addProperty("kind", kind.word()));
    reflection
        .confidence()
        .ifPresent(confidence -> object.add("confidence", JsonText.number(confidence, 3)));
    reflection
        .clearanceDb()
        .ifPresent(clearance -> object.add("clearance_db", JsonText.number(clearance, 1)));
    if (reflection.isPredicted()) {
      object.addProperty("predicted", true);
    }
    reflection
        .spread()
        .ifPresent(
            spread -> {
              JsonObject entry = new JsonObject();
              entry.add("delay_ms", JsonText.number(spread.delayMs(), 3));
              entry.add("doa_deg", JsonText.number(spread.doaDeg(), 1));
              object.add("spread", entry);
            });
    JsonObject levels = new JsonObject();
    reflection
        .octaves()
        .levelsDb()
        .forEach((centre, level) -> levels.add(centre.toString(), JsonText.number(level, 1)));
    if (!levels.isEmpty()) {
      object.add("level_by_octave_db", levels);
    }
  }

  static Reflection read(JsonNode node, Reflection plain) {
    Reflection judged =
        node.find("kind")
            .map(kind -> plain.judged(kind(kind), node.get("confidence").probability()))
            .orElse(plain);
    Reflection cleared =
        node.find("clearance_db")
            .map(clearance -> judged.withClearance(clearance.number()))
            .orElse(judged);
    Reflection joined =
        node.find("spread")
            .map(
                spread ->
                    cleared.withSpread(
                        new Reflection.Spread(
                            spread.get("delay_ms").number(), spread.get("doa_deg").number())))
            .orElse(cleared);
    Reflection found = node.flag("predicted") ? joined.asPredicted() : joined;
    return node.find("level_by_octave_db")
        .map(levels -> found.withOctaves(octaves(levels)))
        .orElse(found);
  }

  private static Reflection.Kind kind(JsonNode node) {
    return Arrays.stream(Reflection.Kind.values())
        .filter(kind -> kind.word().equals(node.text()))
        .findFirst()
        .orElseThrow(() -> node.fault("must be direct, specular, diffuse or scattered"));
  }

  static Octaves octaves(JsonNode node) {
    node.allow(Octaves.CENTRES_HZ.stream().map(Object::toString).toArray(String[]::new));
    SortedMap<Integer, Double> levels = new TreeMap<>();
    for (Integer centre : Octaves.CENTRES_HZ) {
      node.find(centre.toString()).ifPresent(level -> levels.put(centre, level.number()));
    }
    return new Octaves(levels);
  }
}
