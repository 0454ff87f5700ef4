package org.echosphere.checks.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Warnings;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.osgi.service.component.annotations.Component;

/**
 * Compares the energy of order 1 with that of order 0. For a plane wave, and on average for any
 * room, the ratio is 1 in SN3D, 2 in FuMa and 3 in N3D.
 */
@Component
public final class AmbisonicConventionCheck implements HealthCheck {
  /** The orders of real microphones differ by 2 dB, and a room adds a little. */
  private static final double REAL_DB = 2.6;

  /** Another normalisation is named if it is this near. */
  private static final double SAME_DB = 1.2;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "convention",
        "Ambisonic convention",
        "Warns when the energy per order contradicts the stated normalisation",
        "");
  }

  @Override
  public List<String> check(Setup setup) {
    SphericalArray array = setup.microphone().array();
    if (array.radiusMetres() > 0
        || !array.elements().isEmpty()
        || array.channels() != setup.microphone().calibration().channels().size()
        || array.channels() < 4
        || setup.microphone().order() < 1) {
      return List.of();
    }
    double stated = stated(setup);
    // Paths that come together shift the ratio, so the direct sound and the whole must both be off.
    double measured =
        DoubleStream.of(0.8, 20)
            .mapToObj(ms -> measured(setup, ms))
            .min(Comparator.comparingDouble(ratio -> Math.abs(Math.log(ratio / stated))))
            .orElseThrow();
    boolean statedFuma = Math.round(stated) == 2;
    boolean levelFits = isNear(measured, stated);
    Optional<Boolean> fuma = isFumaOrder(setup);
    if (levelFits && fuma.orElse(statedFuma) == statedFuma
        || !levelFits && !new FormatMixUpCheck().check(setup).isEmpty()) {
      return List.of();
    }
    String acn = measured > Math.sqrt(3) ? "n3d" : "ambix";
    boolean acnFits =
        Math.abs(Statistics.decibels(measured / (acn.equals("n3d") ? 3 : 1))) < SAME_DB;
    String advice;
    if (fuma.isPresent() && fuma.get() != statedFuma) {
      advice = "The channels of order 2 fit " + Keys.MIC + " " + (fuma.get() ? "fuma" : acn) + ".";
    } else if (!statedFuma && acnFits) {
      advice = "With the same order of channels, that fits " + Keys.MIC + " " + acn + ".";
    } else {
      advice = "Levels cannot show the order of the channels, so check how the file was made.";
    }
    String text =
        "The Ambisonic convention is doubtful: order 1 has %.1f times the energy of order 0, where"
            + " the stated convention gives %.0f. %s";
    return Warnings.of(
        Notice.of("ambisonic-convention", text, measured, stated, advice).about(Keys.MIC));
  }

  /**
   * Whether the channels are in FuMa sequence and not in ACN, if that shows. Order 1 gives the
   * direct sound's direction, and the gains of order 2 match it in only one of the sequences.
   */
  private static Optional<Boolean> isFumaOrder(Setup setup) {
    if (setup.microphone().array().channels() < 9) {
      return Optional.empty();
    }
    Range window = new Range(setup.loudMs() - 1, setup.loudMs() + 1);
    Range band = new Range(setup.fittingBandHz().high() / 4, setup.fittingBandHz().high());
    ComplexVector[][] bins = Spectra.inBand(setup.measurement(), window, Taper.TUKEY, band).bins();
    double[] gains = new double[9];
    Arrays.setAll(
        gains, k -> Arrays.stream(bins).mapToDouble(driver -> driver[0].dot(driver[k]).re()).sum());
    double acn = agreement(gains);
    double fuma =
        agreement(IntStream.of(0, 2, 3, 1, 8, 6, 4, 5, 7).mapToDouble(k -> gains[k]).toArray());
    return Math.max(acn, fuma) > 0.97 && Math.min(acn, fuma) < 0.6
        ? Optional.of(fuma > acn)
        : Optional.empty();
  }

  /** The cosine between the gains of order 2, in ACN order, and those that order 1 predicts. */
  private static double agreement(double[] gains) {
    Vector3 first = new Vector3(gains[3], gains[1], gains[2]);
    if (!(first.length() > 0)) {
      return 0;
    }
    double[] wave = Harmonics.at(2, first.direction());
    ToDoubleBiFunction<double[], double[]> dot =
        (a, b) -> IntStream.range(4, 9).mapToDouble(k -> a[k] * b[k]).sum();
    return dot.applyAsDouble(wave, gains)
        / Math.sqrt(
            dot.applyAsDouble(wave, wave) * dot.applyAsDouble(gains, gains) + Double.MIN_NORMAL);
  }

  private static double ratio(IntToDoubleFunction energy) {
    return (IntStream.rangeClosed(1, 3).mapToDouble(energy).sum() + 1e-200)
        / (energy.applyAsDouble(0) + 1e-200);
  }

  /** Whether a measured ratio is as near to the stated one as a real microphone's is. */
  static boolean isNear(double measured, double stated) {
    return Math.abs(Statistics.decibels(measured / stated)) < REAL_DB;
  }

  /** The ratio that the profile's convention gives. */
  static double stated(Setup setup) {
    ComplexMatrix modal =
        setup.microphone().array().modalResponse(new Wave(1000, setup.speedOfSound()), 1);
    return ratio(channel -> modal.row(channel).energy());
  }

  private static double measured(Setup setup, double afterDirectMs) {
    double direct = setup.survey().directMs();
    Range window = new Range(direct - 1, direct + afterDirectMs);
    Range band = new Range(400, Math.min(3000, setup.fittingBandHz().high()));
    ComplexVector[][] bins = Spectra.inBand(setup.measurement(), window, Taper.TUKEY, band).bins();
    return ratio(
        channel -> Arrays.stream(bins).mapToDouble(driver -> driver[channel].energy()).sum());
  }
}
