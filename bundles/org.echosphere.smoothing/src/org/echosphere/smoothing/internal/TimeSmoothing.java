package org.echosphere.smoothing.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Parameter;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.Snapshots;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/**
 * S = Σ a(t) aᴴ(t) over the instants that carry sound. Over all instants this would be frequency
 * smoothing, by Parseval's theorem; the quiet ones would add only noise.
 */
@Component
public final class TimeSmoothing implements Smoothing {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "time",
        "Time",
        "Averages over the loud instants of the band-limited response",
        "Huleihel and Rafaely 2013, Spherical array processing for acoustic analysis using room"
            + " impulse responses and time-domain smoothing",
        Parameter.number("range", "dB", 0, 300, "Instants further below the loudest are left out")
            .orElse(30));
  }

  @Override
  public Optional<Set<Smoothing.Axis>> averages(Arguments arguments) {
    return Optional.of(Set.of(Smoothing.Axis.FREQUENCIES));
  }

  @Override
  public Snapshots select(Snapshots snapshots, Arguments arguments) {
    List<ComplexMatrix> instants = transform(snapshots.matrices(), Fourier::inverse);
    double floor =
        instants.stream().mapToDouble(ComplexMatrix::energy).max().orElseThrow()
            * Statistics.powerRatio(-arguments.number("range"));
    List<ComplexMatrix> loud =
        instants.stream()
            .map(instant -> instant.energy() >= floor ? instant : instant.times(0))
            .toList();
    // Back to frequency, so that other schemes can follow this one.
    return snapshots.with(transform(loud, Fourier::forward)).acrossFrequencies();
  }

  private static List<ComplexMatrix> transform(
      List<ComplexMatrix> series, UnaryOperator<ComplexVector> fourier) {
    int rows = series.getFirst().rows();
    int columns = series.getFirst().columns();
    ComplexVector[] entries = new ComplexVector[rows * columns];
    Arrays.setAll(
        entries,
        e ->
            fourier.apply(
                ComplexVector.of(series.size(), i -> series.get(i).get(e / columns, e % columns))));
    return IntStream.range(0, series.size())
        .mapToObj(i -> ComplexMatrix.of(rows, columns, (r, c) -> entries[r * columns + c].get(i)))
        .toList();
  }
}
