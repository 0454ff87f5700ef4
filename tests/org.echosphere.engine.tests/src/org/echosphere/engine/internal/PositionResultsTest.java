package org.echosphere.engine.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.Settings;
import org.echosphere.api.Subject;
import org.echosphere.api.Warnings;
import org.echosphere.api.engine.MeasuredPosition;
import org.junit.jupiter.api.Test;

class PositionResultsTest {
  private static List<MeasuredPosition> positions(String... names) {
    return Stream.of(names)
        .map(
            name ->
                new MeasuredPosition(
                    name,
                    () -> {
                      throw new InputException("It is broken.").about("mic");
                    },
                    Settings.NONE,
                    null,
                    0))
        .toList();
  }

  @Test
  void warningsThatDifferOnlyInTheirFiguresStandOnce() {
    PositionResults<String> all =
        PositionResults.of(
            positions("a", "bb", "ccc"), share -> {}, (position, progress) -> position.name());
    List<Notice> grouped =
        all.grouped(
            name ->
                List.of(
                    Notice.of(
                        "dead-channel",
                        "Channel %d is %.0f dB down.",
                        name.equals("ccc") ? 2 : 1,
                        10.0 * name.length())));
    assertEquals(
        List.of("a and 1 more: Channel 1 is 10 dB down.", "ccc: Channel 2 is 30 dB down."),
        Warnings.of(grouped));
    assertEquals(Subject.Kind.POSITIONS.of("a", "bb"), grouped.getFirst().subject());
  }

  @Test
  void oneFailureIsSetAsideAndAllAreAFaultOfTheFirst() {
    PositionResults<Object> some =
        PositionResults.of(
            positions("a", "b"),
            share -> {},
            (position, progress) ->
                position.name().equals("a") ? position.session().get() : "done");
    assertEquals(
        List.of(Set.of(0), Set.of(1)), List.of(some.failed().keySet(), some.done().keySet()));
    InputException fault =
        assertThrows(
            InputException.class,
            () ->
                PositionResults.of(
                    positions("a", "b"),
                    share -> {},
                    (position, progress) -> position.session().get()));
    assertEquals("a: It is broken.", fault.getMessage());
    assertEquals(Optional.of("mic"), fault.key());
  }
}
