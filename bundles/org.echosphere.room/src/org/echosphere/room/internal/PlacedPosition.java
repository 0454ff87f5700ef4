package org.echosphere.room.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.drawing.Placement;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.FaceSet;
import org.echosphere.room.internal.observed.DirectPath;
import org.echosphere.room.internal.pose.Pose;
import org.echosphere.room.internal.pose.PoseSearch;

/**
 * One position's paths, with its pose in a drawing.
 *
 * @param stated its first arrival, with the distance as the user or the file gives it
 */
record PlacedPosition(List<Reflection> reflections, DirectPath stated, PoseSearch.Found found) {
  /** How well the direct sound of a hidden loudspeaker follows from its pose, at best. */
  private static final Reflection.Uncertainty UNHEARD = new Reflection.Uncertainty(0.1, 6, 3, 0);

  /** The least deviation of the distance to the loudspeaker. */
  private static final double DOUBT_METRES = 0.05;

  boolean isHidden() {
    return !found.first().isEmpty();
  }

  /** This position for a wall fit whose axes lie somewhere in the drawing. */
  ArrayPosition in(Placement frame) {
    Placement own = found.pose().microphone();
    UnaryOperator<Reflection> turned =
        path ->
            frame.equals(own)
                ? path
                : path.from(frame.fromDrawing(own.turn().apply(path.doa())), path.dor());
    Vector3 source = own.fromDrawing(found.pose().source());
    Reflection first = stated.direct();
    Reflection direct =
        isHidden()
            ? new Reflection(
                first.delayMs() - stated.ms(found.pose().firstMetres() - source.length()),
                first.levelDb()
                    + 20 * Math.log10(found.pose().firstMetres() / source.length())
                    - WallPrior.LOSS_DB * found.first().size(),
                source.direction(),
                null,
                stated.isCoarse() ? first.uncertainty() : UNHEARD,
                null)
            : first;
    List<Reflection> paths =
        reflections.stream()
            .map(
                path ->
                    isHidden() && path.equals(first)
                        ? path.judged(path.confidence().orElse(1.0))
                        : path)
            .map(turned)
            .toList();
    Vector3 microphone = frame.fromDrawing(own.origin());
    DirectPath told = DirectPath.of(turned.apply(direct), stated.distance(), stated.speedOfSound());
    return keepsDistance()
        ? ArrayPosition.of(microphone, paths, told)
        : ArrayPosition.of(microphone, paths, told.at(source.length()))
            .withDoubt(DOUBT_METRES + 2 * found.pose().firstDoubt());
  }

  /** Whether the user or the file gives a distance with which the pose agrees. */
  private boolean keepsDistance() {
    WallFinder.Distance told = stated.distance();
    return !isHidden()
        && !told.isFrom(DistanceOrigin.DIRECT_DELAY)
        && Math.abs(told.metres() - found.pose().firstMetres())
            < DistanceSearch.DEVIATIONS * LoudspeakerPrior.of(stated).doubtMetres();
  }

  /**
   * How much sound each side of the drawing passes on to this position, within some length after
   * the first arrival.
   */
  Map<Integer, Double> shares(FaceSet faces, double extraMetres) {
    Pose pose = found.pose();
    Vector3 microphone = pose.microphone().origin();
    double reach = pose.firstMetres() + extraMetres;
    double blur = 2 * found.leeway().wallMetres() + DOUBT_METRES;
    Map<Integer, Double> shares = new TreeMap<>();
    Stream.concat(
            faces.routes(List.of(microphone), 12_000, reach, 4).keySet().stream(),
            IntStream.range(0, faces.sides()).mapToObj(List::of))
        .distinct()
        .forEach(
            route -> {
              double metres = faces.image(route, pose.source()).minus(microphone).length();
              double visible =
                  metres > reach
                      ? 0
                      : faces.visibility(
                          route,
                          pose.source(),
                          microphone,
                          blur,
                          (from, to) -> faces.free(from, to, blur, new BitSet()));
              for (int side : visible > 0 ? route : List.<Integer>of()) {
                shares.merge(
                    side,
                    visible
                        * Statistics.powerRatio(WallPrior.LOSS_DB * route.size())
                        / (metres * metres),
                    Double::sum);
              }
            });
    return shares;
  }
}
