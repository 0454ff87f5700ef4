package org.echosphere.mapping.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.hardware.AxialArray;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.Encoding;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Radial;
import org.echosphere.math.Rotation;

/**
 * Directional capsules close together in free air, as in a tetrahedral microphone. They are heard
 * as they are, or as first-order B-format through a matrix (Gerzon 1975). That is ideal in the bass
 * only: from about 3 kHz on the second order leaks into X, Y and Z, and turns a level wave by tens
 * of degrees.
 *
 * @param matrix from the capsules to the channels
 * @param encoded whether the channels are W and three of the first order
 * @param share of the capsules' response that is pressure, as designed: 0.5 for a cardioid
 * @param departures from the design, in units of their usual size
 */
record CapsuleArray(
    List<Element> capsules,
    ComplexMatrix matrix,
    boolean encoded,
    double share,
    double[] departures)
    implements SphericalArray {
  /**
   * The usual departures. Each but the first has a value at 0 Hz and its change up to {@link
   * #TREBLE_HZ}: the logarithm of the radius, the log odds of the pressure share, the logarithm of
   * the first order's gain, and its phase.
   */
  static final double[] USUAL = {0.25, 0.25, 0.5, 0.15, 0.3, 0.05, 0.6};

  private static final double TREBLE_HZ = 6000;

  /** That of the SoundField microphones, which is taken to be behind any B-format. */
  private static final double TETRAHEDRON_METRES = 0.0147;

  /** Capsules lie on one sphere if none is nearer than this share of its radius. */
  private static final double ONE_SPHERE = 0.99;

  private static final Wave BASS = new Wave(1, Wave.DEFAULT_SPEED);

  /** A microphone as designed, if it is of this kind. */
  static Optional<CapsuleArray> of(Hardware microphone) {
    SphericalArray stated = microphone.array();
    if (microphone.encoding().isPresent()) {
      return microphone
          .encoding()
          .filter(any -> stated.channels() == 4 && microphone.calibration().channels().size() == 4)
          .map(
              encoding ->
                  behind(stated, encoding == Encoding.FUMA ? List.of(1, 2, 3) : List.of(3, 1, 2)));
    }
    if (!(stated instanceof AxialArray axial
        && axial.elements().stream()
            .allMatch(capsule -> capsule.radiusMetres() > ONE_SPHERE * axial.radiusMetres())
        && microphone.profile().model().equals("open-sphere"))) {
      return Optional.empty();
    }
    Complex[] radial = axial.law().at(BASS, axial.radiusMetres(), 1);
    double share = radial[0].abs() / (radial[0].abs() + 3 * radial[1].abs());
    return Optional.of(
            new CapsuleArray(
                axial.elements(),
                ComplexMatrix.identity(axial.channels()),
                false,
                share,
                new double[USUAL.length]))
        .filter(any -> share < 0.9);
  }

  /** The tetrahedron behind ideal B-format, whose channels X, Y and Z show how it was turned. */
  private static CapsuleArray behind(SphericalArray ideal, List<Integer> xyz) {
    ComplexMatrix wanted = ideal.modalResponse(BASS, 1);
    List<Direction> axes =
        xyz.stream()
            .map(
                channel ->
                    new Direction(
                        wanted.get(channel, 3).re(),
                        wanted.get(channel, 1).re(),
                        wanted.get(channel, 2).re()))
            .toList();
    Rotation turn = new Rotation(axes.get(0), axes.get(1), axes.get(2));
    List<Element> capsules =
        Stream.of(
                new Direction(1, 1, 1),
                new Direction(1, -1, -1),
                new Direction(-1, 1, -1),
                new Direction(-1, -1, 1))
            .map(way -> new Element(turn.apply(way), TETRAHEDRON_METRES))
            .toList();
    CapsuleArray bare =
        new CapsuleArray(capsules, ComplexMatrix.identity(4), false, 0.5, new double[USUAL.length]);
    return new CapsuleArray(
        capsules,
        wanted.times(bare.modalResponse(BASS, 1).pseudoInverse(1e-9)),
        true,
        0.5,
        bare.departures);
  }

  CapsuleArray with(double[] others) {
    return new CapsuleArray(capsules, matrix, encoded, share, others);
  }

  @Override
  public int channels() {
    return matrix.rows();
  }

  @Override
  public List<Element> elements() {
    return List.of();
  }

  @Override
  public double radiusMetres() {
    return capsules.getFirst().radiusMetres() * Math.exp(USUAL[0] * departures[0]);
  }

  @Override
  public ComplexMatrix modalResponse(Wave wave, int order) {
    Complex[] radial = Radial.open(order, wave.wavenumber() * radiusMetres(), share(wave));
    double[][] harmonics = Harmonics.at(order, capsules.stream().map(Element::direction).toList());
    return mixed(
        wave,
        ComplexMatrix.of(
            capsules.size(),
            harmonics[0].length,
            (capsule, k) -> radial[Harmonics.orderOf(k)].times(harmonics[capsule][k])));
  }

  /** The channels' response to a plane wave, in closed form. */
  ComplexVector response(Wave wave, Direction doa) {
    double pressure = share(wave);
    double kr = wave.wavenumber() * radiusMetres();
    return mixed(
            wave,
            ComplexMatrix.of(
                capsules.size(),
                1,
                (capsule, k) -> {
                  double cosine = capsules.get(capsule).direction().dot(doa);
                  return Complex.polar(pressure + (1 - pressure) * cosine, kr * cosine);
                }))
        .column(0);
  }

  private double share(Wave wave) {
    return Gaussian.logistic(Math.log(share / (1 - share)) + departure(1, wave));
  }

  private ComplexMatrix mixed(Wave wave, ComplexMatrix byCapsule) {
    if (!encoded) {
      return byCapsule;
    }
    Complex gain = Complex.polar(Math.exp(departure(3, wave)), departure(5, wave));
    ComplexMatrix plain = matrix.times(byCapsule);
    return ComplexMatrix.of(
        plain.rows(),
        plain.columns(),
        (channel, k) -> channel == 0 ? plain.get(channel, k) : plain.get(channel, k).times(gain));
  }

  private double departure(int first, Wave wave) {
    return USUAL[first] * departures[first]
        + USUAL[first + 1] * departures[first + 1] * wave.frequencyHz() / TREBLE_HZ;
  }
}
