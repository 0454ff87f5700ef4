package org.echosphere.room.internal;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.room.RoomShape;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.junit.jupiter.api.Test;

/** A box of 12 × 4 × 3 m around the microphone, with bounces along its left wall. */
class ClosureTest {
  private static final Direction LEFT = new Direction(0, 1, 0);

  private static boolean isClosed(int bounces, double fromMetres, Wall... objects) {
    List<Vector3> contacts =
        IntStream.range(0, bounces)
            .mapToObj(i -> new Vector3(fromMetres + (6 - fromMetres) * i / bounces, 2, 0))
            .toList();
    Stream<Wall> box =
        Stream.of(
            new Wall(LEFT, 2).withContacts(contacts),
            new Wall(LEFT.opposite(), 2),
            new Wall(Direction.FRONT, 6),
            new Wall(Direction.FRONT.opposite(), 6),
            new Wall(Direction.UP, 1.5),
            new Wall(Direction.UP.opposite(), 1.5));
    return new RoomShape(Stream.concat(box, Stream.of(objects)).toList(), List.of(Vector3.ZERO))
        .isClosed();
  }

  private static Wall object(double heightMetres) {
    return new Wall(Direction.FRONT, 3)
        .withKind(Wall.Kind.OBJECT)
        .withContacts(List.of(new Vector3(3, 1, -1.4), new Vector3(3, 1, heightMetres - 1.4)));
  }

  @Test
  void fiveMetresThatManyBouncesAvoidMayOpenIntoAnotherWing() {
    assertTrue(isClosed(8, -1));
    assertFalse(isClosed(80, -1));
    assertTrue(isClosed(80, -5));
  }

  @Test
  void aCabinetLeavesTheRoomClosedButAnObjectAsTallAsTheRoomDoesNot() {
    assertTrue(isClosed(8, -5, object(1.8)));
    assertFalse(isClosed(8, -5, object(2.8)));
  }
}
