package org.echosphere.tests;

import static java.util.Objects.requireNonNull;
import static org.echosphere.tests.Lab.DOCUMENTS;
import static org.echosphere.tests.Lab.ENGINE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Session;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.contracts.LivedInRooms;
import org.junit.jupiter.api.Test;

/**
 * A map depends on its settings alone: not on what a session has made before, nor on the threads.
 */
class ReuseTest {
  private static final Measurement ROOM =
      ENGINE.simulate(LivedInRooms.scene(13), Progress.NONE).measurement();

  private static String text(Session session, Settings settings) {
    return DOCUMENTS.resultText(session.map(settings, Progress.NONE));
  }

  @Test
  void anotherEndOrDistanceSearchesNoPathsAgainAndGivesTheFreshMap() {
    Session session = ENGINE.open(ROOM);
    ReflectionMap first = session.map(Settings.NONE, Progress.NONE);
    double metres = requireNonNull(first.geometry()).source().length();
    for (Settings changed :
        List.of(
            Settings.NONE.with(Keys.UNTIL, first.settings().get(Keys.UNTIL).orElseThrow() - 8),
            Settings.NONE.with(Keys.DISTANCE, 1.01 * metres),
            Settings.NONE.with(Keys.DISTANCE, 1.2 * metres))) {
      DoubleAccumulator earliest = new DoubleAccumulator(Math::min, 1);
      String reused =
          DOCUMENTS.resultText(
              session.map(
                  changed,
                  (stage, share) ->
                      earliest.accumulate(stage.equals("Fitting paths") ? share : 1)));
      assertTrue(earliest.get() > 0.7, changed.toString());
      assertEquals(text(ENGINE.open(ROOM), changed), reused);
    }
  }

  @Test
  void oneThreadAndFiveGiveTheSameMap() throws Exception {
    List<String> maps = new ArrayList<>();
    for (int threads : new int[] {1, 5}) {
      try (ForkJoinPool pool = new ForkJoinPool(threads)) {
        maps.add(pool.submit(() -> text(ENGINE.open(ROOM), Settings.NONE)).get());
      }
    }
    assertEquals(maps.getFirst(), maps.getLast());
  }
}
