package org.echosphere.room.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.room.internal.observed.DirectPath;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * What loudspeakers are like before any is measured. The figures are broad on purpose: they decide
 * only where the paths say little.
 *
 * @param distanceMetres to the loudspeaker, as stated
 * @param doubtMetres the deviation of that distance
 * @param ordinary whether it is an ordinary loudspeaker, with a cabinet and a beam that are not
 *     known
 */
record LoudspeakerPrior(double distanceMetres, double doubtMetres, boolean ordinary) {

  /** Half of a monitor's front-to-back ratio, between that of a point source (0) and a horn. */
  private static final double BEAM_DB = 4;

  /**
   * The cabinet that makes a beam also puts the acoustic centre ahead, by about this much for each
   * decibel.
   */
  private static final double METRES_PER_DB = 0.014;

  /** How far the acoustic centre may be from where that rule puts it. */
  private static final double CENTRE_METRES = 0.03;

  /** The doubt of any distance, and the share that is added for one which the reflections give. */
  private static final double LEAST_METRES = 0.04;

  private static final double FITTED_SHARE = 0.1;

  /**
   * A tape measure and a loudspeaker's own delay err by centimetres. A distance that does not come
   * from the delay also disagrees with it by the error of the speed of sound.
   */
  static LoudspeakerPrior of(DirectPath directPath) {
    WallFinder.Distance distance = directPath.distance();
    double share =
        distance.isFrom(DistanceOrigin.DIRECT_DELAY)
            ? 0
            : distance.isFrom(DistanceOrigin.TRIANGULATION) ? FITTED_SHARE : 0.02;
    return new LoudspeakerPrior(
        distance.metres(),
        LEAST_METRES + share * distance.metres(),
        directPath.direct().dor() == null);
  }

  /** This prior for a distance that the reflections give. */
  LoudspeakerPrior at(double metres) {
    return new LoudspeakerPrior(metres, LEAST_METRES + FITTED_SHARE * metres, ordinary);
  }

  /** The loudspeaker alone, in a direction. */
  RoomModel start(Vector3 microphone, Direction doa) {
    return new RoomModel(
        microphone,
        doa.times(distanceMetres),
        Vector3.ZERO,
        doa.times(ordinary ? -BEAM_DB : 0),
        List.of(),
        List.of(),
        List.of());
  }

  /**
   * From 0 for sound that leaves an ordinary loudspeaker forward, to 2 for backward; always 0 for
   * an array.
   */
  double offAxis(RoomModel model, PathObservation predicted) {
    return ordinary ? 1 - model.axis().dot(requireNonNull(predicted.dor())) : 0;
  }

  List<GaussianPrior> terms(RoomModel model) {
    Direction axis = model.axis();
    List<GaussianPrior> terms = new ArrayList<>();

    terms.add(
        new GaussianPrior(
            RoomModel.SOURCE,
            axis.opposite().vector().toArray(),
            distanceMetres - model.source().length(),
            doubtMetres));
    double known = ordinary ? 1 : 1e-3;
    for (Direction way : List.of(axis, axis.tangent(0), axis.tangent(1))) {
      boolean forward = way.equals(axis);
      double share = forward ? known : known / 2;
      double[] weights = way.vector().toArray();
      double ahead = forward ? METRES_PER_DB : 0;
      terms.add(
          new GaussianPrior(
              RoomModel.CENTRE,
              new double[] {
                way.x(), way.y(), way.z(), -ahead * way.x(), -ahead * way.y(), -ahead * way.z()
              },
              model.beamDb().times(ahead).minus(model.centre()).dot(way.vector()),
              known * CENTRE_METRES));
      terms.add(
          new GaussianPrior(
              RoomModel.BEAM,
              weights,
              (forward && ordinary ? BEAM_DB : 0) - model.beamDb().dot(way.vector()),
              share * BEAM_DB));
    }
    return terms;
  }
}
