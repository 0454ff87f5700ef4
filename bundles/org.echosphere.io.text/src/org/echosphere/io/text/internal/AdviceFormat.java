package org.echosphere.io.text.internal;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.table.TreatmentTables;
import org.echosphere.api.treatment.Advice;
import org.echosphere.api.treatment.Panel;
import org.echosphere.api.treatment.Tape;
import org.echosphere.api.treatment.Treatment;
import org.echosphere.api.treatment.Trial;
import org.echosphere.api.treatment.Verdict;

/** The advice on a room, as members of its result's JSON. */
final class AdviceFormat {
  private AdviceFormat() {}

  static void write(Advice advice, RoomResult room, JsonObject object) {
    JsonText.addSettings(object.getAsJsonObject("settings"), advice.settings());
    object.add("verdicts", JsonText.array(advice.verdicts(), AdviceFormat::verdict));
    for (boolean guessed : new boolean[] {false, true}) {
      object.add(
          guessed ? "guessed_treatments" : "treatments",
          JsonText.array(
              advice.treatments().stream().filter(one -> one.isGuess() == guessed).toList(),
              one -> treatment(one, room)));
    }
    object.add("panels", JsonText.array(advice.panels(), panel -> panel(panel, room)));
    advice.trial().ifPresent(trial -> object.add("trial", trial(trial)));
  }

  private static JsonObject verdict(Verdict verdict) {
    JsonObject object = new JsonObject();
    object.addProperty("criterion", verdict.criterion());
    object.addProperty("outcome", verdict.outcome().word());
    object.addProperty("text", verdict.text());
    return object;
  }

  private static JsonObject on(
      RoomResult room, int wall, double neededDb, List<Tape> tapes, double... size) {
    JsonObject object = new JsonObject();
    object.addProperty("surface", wall < 0 ? null : TreatmentTables.surface(room.walls(), wall));
    object.addProperty("wall", wall < 0 ? null : wall);
    object.add(
        "size_m",
        JsonText.array(Arrays.stream(size).boxed().toList(), metres -> JsonText.number(metres, 3)));
    object.add("needed_db", JsonText.number(neededDb, 2));
    object.add(
        "tapes",
        JsonText.array(
            tapes,
            tape -> {
              JsonObject entry = new JsonObject();
              entry.addProperty("from", tape.from().isEmpty() ? null : tape.from());
              entry.addProperty("toward", tape.toward().word());
              entry.add("length_m", JsonText.number(tape.metres(), 3));
              return entry;
            }));
    return object;
  }

  private static JsonObject treatment(Treatment treatment, RoomResult room) {
    JsonObject object =
        on(
            room,
            treatment.wall(),
            treatment.excess().neededDb(),
            treatment.tapes(),
            treatment.zone().lengthMetres(),
            treatment.zone().widthMetres());
    object.add("point_m", WallFormat.vector(treatment.point(), 3));
    object.addProperty("reflection", treatment.excess().reflection());
    object.add("level_db", JsonText.number(treatment.excess().levelDb(), 2));
    if (room instanceof RoomSurvey) {
      object.addProperty("position", treatment.position());
    }
    return object;
  }

  private static JsonObject panel(Panel panel, RoomResult room) {
    JsonObject object =
        on(
            room,
            panel.wall(),
            panel.neededDb(),
            panel.tapes(),
            panel.widthMetres(),
            panel.heightMetres());
    object.add("absorption", JsonText.number(panel.absorption(), 2));
    object.add(
        "corners_m", JsonText.array(panel.corners(), corner -> WallFormat.vector(corner, 3)));
    return object;
  }

  private static JsonObject trial(Trial trial) {
    JsonObject object = new JsonObject();
    object.add("verdicts", JsonText.array(trial.verdicts(), AdviceFormat::verdict));
    object.add(
        "parameters",
        JsonText.array(
            trial.parameters(),
            change -> {
              JsonObject entry = new JsonObject();
              entry.addProperty("what", change.label());
              entry.add("before", JsonText.number(change.before(), 4));
              entry.add("after", JsonText.number(change.after(), 4));
              return entry;
            }));
    object.addProperty("caveat", Trial.CAVEAT);
    return object;
  }
}
