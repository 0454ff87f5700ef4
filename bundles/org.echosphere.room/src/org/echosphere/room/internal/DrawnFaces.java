package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.echosphere.api.drawing.Placement;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.FaceSet;
import org.echosphere.math.geometry.FlatFace;
import org.echosphere.math.geometry.Plane;
import org.echosphere.room.internal.pose.Leeway;
import org.echosphere.room.internal.pose.PoseSearch;

/**
 * The sides of a drawing that a wall fit has as its first walls. Each may move a little. The other
 * faces only stand in the way.
 *
 * @param frame where the fit's axes lie in the drawing
 */
record DrawnFaces(FaceSet faces, Placement frame, List<Integer> sides, Leeway leeway) {
  /** No drawing. */
  static final DrawnFaces NONE =
      new DrawnFaces(new FaceSet(List.of()), Placement.SAME, List.of(), new Leeway(0, 0));

  /** A surface is tilted against its drawing by about its depth's deviation over this length. */
  private static final double LEVER_METRES = 4;

  /** The edges are known to this, besides the surfaces' own looseness. */
  private static final double BLUR_METRES = 0.08;

  /** The frame errs too, by about this much. */
  private static final double POSE_METRES = 0.015;

  /** A drawing also has the surfaces that absorb. */
  private static final double LOSS_SPREAD_DB = 3.5;

  /** A drawn face's extent. */
  record DrawnExtent(FlatFace face, Placement frame, double blurMetres) implements FaceExtent {
    @Override
    public Vector3 centre() {
      return frame.fromDrawing(face.middle());
    }

    @Override
    public boolean hasEdge() {
      return true;
    }

    @Override
    public double cover(Vector3 point) {
      return face.cover(frame.toDrawing(point), blurMetres);
    }

    @Override
    public double cover(Vector3 point, double whole) {
      return cover(point);
    }
  }

  int size() {
    return sides.size();
  }

  /** Whether a wall of the fit is one of these. */
  boolean has(int wall) {
    return wall < sides.size();
  }

  /** A wall as it is drawn, from the fit's origin. */
  Plane plane(int wall) {
    return frame.fromDrawing(faces.plane(sides.get(wall)));
  }

  FaceExtent extent(int wall) {
    return new DrawnExtent(faces.face(sides.get(wall)), frame, BLUR_METRES + leeway.wallMetres());
  }

  /**
   * The probability that none of the other faces stands between two points, which are given from a
   * microphone.
   */
  ToDoubleBiFunction<Vector3, Vector3> unhindered(Vector3 microphone) {
    BitSet own = new BitSet();
    sides.forEach(side -> own.set(side / 2));
    return sides.isEmpty()
        ? (from, to) -> 1
        : (from, to) ->
            faces.free(
                frame.toDrawing(from.plus(microphone)),
                frame.toDrawing(to.plus(microphone)),
                BLUR_METRES + leeway.wallMetres(),
                own);
  }

  /** A model with these faces added. */
  RoomModel in(RoomModel bare) {
    RoomModel model = bare;
    for (int wall = 0; wall < size(); wall++) {
      model = model.with(plane(wall).seenFrom(bare.microphone()));
    }
    return model;
  }

  /** These faces in the frame that brings them nearest to where a fit has put them. */
  DrawnFaces alignedWith(RoomHypothesis room) {
    NormalEquations normal = new NormalEquations(4);
    IntStream.range(0, 4)
        .forEach(
            k ->
                normal.add(
                    new int[] {k},
                    new double[] {1},
                    0,
                    Math.pow(
                        k < 3 ? PoseSearch.ROUGH_METRES : leeway.wallMetres() / LEVER_METRES, 2)));
    for (int wall = 0; wall < size(); wall++) {
      if (room.paths(wall) > 0) {
        Plane found = room.model().fromOrigin(wall);
        Direction drawn = plane(wall).normal();
        double variance = Math.pow(leeway.metres(drawn), 2);
        normal.add(
            new int[] {0, 1, 2},
            drawn.vector().toArray(),
            plane(wall).distanceMetres() - found.distanceMetres(),
            variance + room.posterior().variance(wall, RoomModel.DISTANCE));
        normal.add(
            new int[] {3},
            new double[] {1 - drawn.z() * drawn.z()},
            found.normal().vector().cross(drawn.vector()).z(),
            variance / (LEVER_METRES * LEVER_METRES) + room.posterior().tiltVariance(wall));
      }
    }
    normal.swept(4);
    Rotation yaw = Rotation.fromYawPitchRoll(Math.toDegrees(normal.step(3)), 0, 0);
    return new DrawnFaces(
        faces,
        new Placement(
            frame.toDrawing(new Vector3(normal.step(0), normal.step(1), normal.step(2))),
            Rotation.fromViewAndUp(yaw.apply(frame.turn().front()), yaw.apply(frame.turn().up()))),
        sides,
        leeway);
  }

  /** The terms that hold a model's walls near their drawn places. */
  List<GaussianPrior> terms(RoomModel model) {
    List<GaussianPrior> terms = new ArrayList<>();
    for (int wall = 0; wall < size(); wall++) {
      double metres = POSE_METRES + leeway.metres(faces.plane(sides.get(wall)).normal());
      double[] errors = WallPrior.offsets(model.fromOrigin(wall), plane(wall));
      for (int k = 0; k < errors.length; k++) {
        terms.add(
            new GaussianPrior(
                RoomModel.at(wall) + k,
                new double[] {1},
                errors[k],
                k == RoomModel.DISTANCE ? metres : metres / LEVER_METRES));
      }
      terms.add(
          new GaussianPrior(
              RoomModel.at(wall) + RoomModel.LOSS,
              new double[] {1},
              leeway.bounceDb() - model.lossesDb().get(wall),
              LOSS_SPREAD_DB));
    }
    return terms;
  }
}
