package org.echosphere.checks.internal;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Notice;
import org.echosphere.api.Range;
import org.echosphere.api.Text;
import org.echosphere.api.Warnings;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Arrival;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Steering;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.osgi.service.component.annotations.Component;

/**
 * Tests the microphone's profile against the first loud arrival, which a few plane waves must
 * explain. With another array's geometry or channel order they cannot.
 */
@Component
public final class ProfileFitCheck implements HealthCheck {
  /** Right profiles leave under a fifth on measured files, even with a channel 8 dB off. */
  private static final double MOST_LEFT = 0.4;

  /**
   * Each wave has a free spectrum and so takes up one channel. This many channels allow one wave.
   */
  private static final int CHANNELS_PER_WAVE = 3;

  private static final int MOST_WAVES = 6;

  /** One wave that leaves less than this share fits. */
  private static final double FITS = 0.15;

  /**
   * The factors on the radius that are tried, downward and upward for as long as the fit improves.
   * Nearer ones do little harm.
   */
  private static final double[][] SIZES = {{0.72, 0.6, 0.5, 0.42}, {1.4, 1.67, 2, 2.4}};

  /** The pulse is taken to last this long on either side, besides its way across the arrays. */
  private static final double PULSE_MS = 0.6;

  /** An arrival that is not this many times above the noise cannot be judged. */
  private static final double CLEAR = 10;

  /** Real first-order B-format is as its convention says only up to here. */
  private static final double FIRST_ORDER_HZ = 3000;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "profile-fit",
        "Fit of the profile",
        "Tests whether the first loud arrival looks like plane waves on the stated microphone",
        "");
  }

  @Override
  public List<String> check(Setup setup) {
    if (setup.microphone().order() == 0 && setup.microphone().halfSpace().isEmpty()) {
      return List.of();
    }
    List<Notice> faults = at(setup, setup.loudMs());
    // With room for one wave only, two paths that come together fail too. The direct sound then
    // decides.
    return faults.isEmpty()
            || setup.microphone().array().channels() >= 2 * CHANNELS_PER_WAVE
            || !at(setup, setup.survey().directMs()).isEmpty()
        ? Warnings.of(faults)
        : List.of();
  }

  private static List<Notice> at(Setup setup, double loudMs) {
    Range window = new Range(loudMs - PULSE_MS, loudMs + PULSE_MS + 2 * setup.leadMs());
    Range fitting = setup.fittingBandHz();
    boolean firstOrder =
        setup.microphone().encoding().isPresent() && setup.microphone().order() == 1;
    Range clear =
        setup
            .survey()
            .clearBandHz(
                firstOrder
                    ? new Range(fitting.low(), Math.min(fitting.high(), FIRST_ORDER_HZ))
                    : fitting);
    // In the bass all elements hear the same, whatever their places.
    Range band = new Range(clear.low() + clear.width() / 3, clear.high());
    int samples = Spectra.samplesIn(setup.measurement(), window);
    Spectra spectra =
        Spectra.inBand(
            setup.measurement(), window, Taper.TUKEY, Fourier.sizeFor(2.0 * samples), band);
    ComplexVector[] loudest =
        Collections.max(
            Arrays.asList(spectra.bins()), Comparator.comparingDouble(ProfileFitCheck::energy));
    double noise =
        loudest.length
            * samples
            * Arrays.stream(spectra.frequenciesHz()).map(setup.survey()::noisePower).sum();
    if (spectra.count() < 4 || !(energy(loudest) > CLEAR * noise)) {
      return List.of();
    }
    ComplexVector weights = spectra.flattening(0.5);
    ComplexVector[] signals =
        Arrays.stream(loudest).map(weights::times).toArray(ComplexVector[]::new);
    String name = Text.quote(setup.microphone().profile().name());
    String text =
        "The profile %s does not fit the data, so no path is claimed: %s. Check that it is this"
            + " microphone's, with its radius and its order of channels.";
    return fault(setup, spectra.frequenciesHz(), signals).stream()
        .map(fault -> Notice.of("profile-misfit", text, name, fault).about(Keys.MIC))
        .toList();
  }

  @Override
  public boolean voidsDirections() {
    return true;
  }

  private static Optional<String> fault(
      Setup setup, double[] frequenciesHz, ComplexVector[] signals) {
    Steering stated = setup.microphoneSteering(frequenciesHz);
    double total = energy(signals);
    ComplexVector[] left = withoutStrongest(stated, signals);
    double one = energy(left) / total;
    if (one < FITS) {
      return Optional.empty();
    }
    SphericalArray array = setup.microphone().array();
    for (double[] sizes : SIZES) {
      double least = one;
      double best = 1;
      for (double size : sizes) {
        // An array of another size is the same array in air of another speed.
        Steering resized = Steering.of(array, frequenciesHz, setup.speedOfSound() / size);
        double share = energy(withoutStrongest(resized, signals)) / total;
        if (share >= least) {
          break;
        }
        least = share;
        best = size;
      }
      if (least < Math.min(FITS, one / 3)) {
        return Optional.of(
            format(
                "the first loud arrival suits a radius of about %.0f mm, and not %.0f mm",
                1000 * best * array.radiusMetres(), 1000 * array.radiusMetres()));
      }
    }
    int waves = Math.min(signals.length / CHANNELS_PER_WAVE, MOST_WAVES);
    for (int wave = 1; wave < waves && energy(left) > MOST_LEFT * total; wave++) {
      left = withoutStrongest(stated, left);
    }
    return energy(left) > MOST_LEFT * total
        ? Optional.of(
            format(
                "plane waves leave %.0f%% of the first loud arrival unexplained",
                100 * energy(left) / total))
        : Optional.empty();
  }

  private static ComplexVector[] withoutStrongest(Steering steering, ComplexVector[] signals) {
    ComplexVector flat = ComplexVector.of(signals[0].size(), f -> Complex.ONE);
    Arrival arrival = Arrival.strongest(steering, signals, flat, 1, null);
    ComplexVector[] response = steering.response(arrival.direction());
    ComplexVector negated = arrival.spectrum().times(new Complex(-1, 0));
    ComplexVector[] left = new ComplexVector[signals.length];
    for (int channel = 0; channel < left.length; channel++) {
      left[channel] = signals[channel].copy();
      left[channel].addProduct(negated, response[channel]);
    }
    return left;
  }

  private static double energy(ComplexVector[] channels) {
    return Arrays.stream(channels).mapToDouble(ComplexVector::energy).sum();
  }
}
