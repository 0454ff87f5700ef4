package org.echosphere.engine.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.SpatialSpectrum;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.engine.internal.catalog.ChosenService;
import org.echosphere.math.Direction;
import org.echosphere.math.Peaks;
import org.jspecify.annotations.Nullable;

/** What the estimator finds, within the half-space if the microphone is planar. */
record DoaEstimate(List<Direction> directions, @Nullable SpatialSpectrum spectrum) {
  /** Two peaks are one if they lie this close once both are mirrored to the front of the plane. */
  private static final double TWINS_DEG = 1;

  static DoaEstimate of(
      SignalCount count, CrossSpectrum cross, WindowMethods methods, Hardware microphone) {
    int wanted = Math.min(count.asked(), cross.rank());
    if (wanted == 0) {
      return new DoaEstimate(List.of(), null);
    }
    ChosenService<DirectionEstimator> estimator = methods.estimator();
    DirectionEstimator.Estimate estimate =
        estimator.call((service, arguments) -> service.estimate(cross, wanted, arguments));
    SpatialSpectrum spectrum = estimate.spectrum();
    Optional<Direction> side = microphone.halfSpace();
    if (side.isEmpty()) {
      return new DoaEstimate(estimate.directions().stream().limit(wanted).toList(), spectrum);
    }
    // Each peak has a mirror image behind the plane, so twice as many are looked at.
    List<Direction> peaks =
        spectrum == null
            ? List.of()
            : estimator.call((service, arguments) -> spectrum.peaks(2 * wanted));
    List<Direction> distinct = new ArrayList<>();
    Stream.concat(estimate.directions().stream(), peaks.stream())
        .map(microphone::heard)
        .filter(
            direction -> distinct.stream().allMatch(known -> known.angleDeg(direction) > TWINS_DEG))
        .limit(wanted)
        .forEachOrdered(distinct::add);
    return new DoaEstimate(
        distinct, spectrum == null ? null : new HalfSpectrum(spectrum, side.get()));
  }

  /** A spectrum that shows its least value behind the plane. */
  private record HalfSpectrum(SpatialSpectrum whole, Direction side) implements SpatialSpectrum {
    @Override
    public double power(Direction direction) {
      return whole.power(direction);
    }

    @Override
    public double[][] grid(int rows) {
      double[][] grid = whole.grid(rows);
      double least = Arrays.stream(grid).flatMapToDouble(Arrays::stream).min().orElseThrow();
      for (int r = 0; r < rows; r++) {
        for (int c = 0; c < 2 * rows; c++) {
          grid[r][c] = Peaks.cell(rows, r, c).dot(side) < 0 ? least : grid[r][c];
        }
      }
      return grid;
    }
  }
}
