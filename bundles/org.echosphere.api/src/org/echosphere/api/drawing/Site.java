package org.echosphere.api.drawing;

import java.util.Optional;
import org.echosphere.math.Vector3;

/**
 * What the user knows of a room beforehand.
 *
 * @param microphone roughly where it stood in the drawing, if that is known
 */
public record Site(Drawing drawing, Optional<Vector3> microphone) {}
