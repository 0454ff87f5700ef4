package org.echosphere.api.room;

import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * Where a reflection that has no route would have bounced, if it did so once. Nothing shows that it
 * did.
 *
 * @param reflection its index in the map
 * @param point from the microphone, in metres
 * @param normal of a mirror there, away from the room
 */
public record BounceGuess(int reflection, Vector3 point, Direction normal) {}
