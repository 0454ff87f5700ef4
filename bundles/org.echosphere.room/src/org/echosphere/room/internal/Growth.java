package org.echosphere.room.internal;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.echosphere.math.geometry.Plane;
import org.jspecify.annotations.Nullable;

/**
 * How a room is grown.
 *
 * @param bounces the most that a route may have which proposes a face
 * @param tried how many proposals are looked at in each step
 * @param former a grown room of which the start is a part. The paths that it leaves have proposed
 *     their faces in vain, and a growth that comes back to it is at its end
 */
record Growth(int bounces, int tried, Predicate<Plane> allowed, @Nullable RoomHypothesis former) {
  private static final int TRIED = 8;

  /** With any face. */
  static final Growth FULL = new Growth(3, TRIED, plane -> true, null);

  /** This growth with only the faces that single bounces propose. */
  Growth outlining() {
    return new Growth(1, tried, allowed, former);
  }

  /** This growth with only some planes. */
  Growth only(Predicate<Plane> planes) {
    return new Growth(bounces, tried, planes, former);
  }

  /** A quicker growth, for what is left when a room has lost some faces. */
  static Growth backFrom(RoomHypothesis room) {
    return new Growth(FULL.bounces, TRIED / 2, FULL.allowed, room);
  }

  /** The paths of a position that propose no face. */
  IntPredicate passedOver(int position) {
    if (former == null) {
      return path -> false;
    }
    BitSet explained = RouteMatch.paths(former.fits().get(position).matches());
    return path -> !explained.get(path);
  }

  /** Whether the model's error is estimated anew at each step. A former room has done that. */
  boolean retunes() {
    return former == null || bounces == 1;
  }

  /** Whether a room has all faces of the former one again. */
  boolean endsAt(RoomHypothesis room) {
    return former != null && !former.hasFaceBeyond(room);
  }
}
