package org.echosphere.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.junit.jupiter.api.Test;

class NoticeTest {
  private static Notice late(double ms, int driver) {
    return Notice.of("late-driver", "Driver %d is %.1f ms late.", driver, ms);
  }

  @Test
  void codesSurviveAResultThatOnlyKnowsTexts() {
    Analysis result =
        new Analysis(Settings.NONE, List.of(), 0, List.of(), null, null, Warnings.of(late(0.25, 3)))
            .withWarnings(List.of("Plain, 100%s."));
    assertEquals(List.of("Plain, 100%s.", "Driver 3 is 0.3 ms late."), result.warnings());
    assertEquals(
        List.of("other", "late-driver"), result.notices().stream().map(Notice::code).toList());
  }

  @Test
  void noticesShareATopicIfOnlyTheirFiguresDiffer() {
    assertEquals(late(1, 3).topic(), late(2, 3).topic());
    assertNotEquals(late(1, 3).topic(), late(1, 4).topic());
  }

  @Test
  void aRenamedSurfaceIsRenamedInItsWarningAndNoOtherWordIs() {
    Subject floor = Subject.Kind.SURFACES.of("floor");
    Wall wall = new Wall(Direction.UP.opposite(), 1).withName("floor");
    RoomSurvey survey =
        new RoomSurvey(
            Settings.NONE,
            List.of(wall),
            List.of(),
            Warnings.of(Notice.of("a", "Near the noise floor: %s.", floor).about(floor)));
    assertEquals(
        List.of("Near the noise floor: 50% oak."),
        survey.withWalls(List.of(wall.withName("50% oak"))).warnings());
  }
}
