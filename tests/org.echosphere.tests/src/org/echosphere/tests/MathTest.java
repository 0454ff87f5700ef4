package org.echosphere.tests;

import static org.echosphere.tests.Lab.ENGINE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.hardware.Steering;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Fourier;
import org.echosphere.math.Harmonics;
import org.echosphere.math.HermitianEigen;
import org.echosphere.math.Peaks;
import org.echosphere.math.Radial;
import org.echosphere.math.Rotation;
import org.echosphere.math.SphereGrid;
import org.echosphere.math.SphericalPolynomial;
import org.echosphere.math.Subbands;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MathTest {
  private final Random random = new Random(1);

  private Direction anywhere() {
    return new Direction(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  private ComplexVector gaussian(int size) {
    return ComplexVector.of(size, i -> new Complex(random.nextGaussian(), random.nextGaussian()));
  }

  @Test
  void lowHarmonicsHaveTheirClosedFormsWithNoCondonShortleySign() {
    Direction u = anywhere();
    double first = Math.sqrt(3 / (4 * Math.PI));
    double second = Math.sqrt(15 / (4 * Math.PI));
    assertArrayEquals(
        new double[] {
          Math.sqrt(1 / (4 * Math.PI)),
          first * u.y(),
          first * u.z(),
          first * u.x(),
          second * u.x() * u.y(),
          second * u.y() * u.z(),
          Math.sqrt(5 / (16 * Math.PI)) * (3 * u.z() * u.z() - 1),
          second * u.x() * u.z(),
          second / 2 * (u.x() * u.x() - u.y() * u.y())
        },
        Harmonics.at(2, u),
        1e-14);
  }

  @Test
  void harmonicsAreOrthonormal() {
    double[][] gram = Harmonics.expand(9, u -> Harmonics.at(9, u));
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j < gram.length; j++) {
        assertEquals(i == j ? 1 : 0, gram[i][j], 1e-12);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 3.1415926, 25})
  void anOpenElementHearsThePlaneWaveTimesItsPattern(double kr) {
    for (double share : new double[] {1, 0.5}) {
      double cosine = anywhere().x();
      Complex[] radial = Radial.open(60, kr, share);
      double[] legendre = Harmonics.legendre(60, cosine);
      Complex sum =
          IntStream.rangeClosed(0, 60)
              .mapToObj(n -> radial[n].times((2 * n + 1) / (4 * Math.PI) * legendre[n]))
              .reduce(Complex.ZERO, Complex::plus);
      assertEquals(
          0, sum.minus(Complex.polar(share + (1 - share) * cosine, kr * cosine)).abs(), 1e-8);
    }
  }

  @Test
  void aRigidSphereHasTheClosedFormAtOrderZeroAndNoFlowThroughItsSurface() {
    double ka = 1.7;
    assertEquals(
        0,
        Radial.rigid(0, ka, ka)[0]
            .minus(Complex.polar(4 * Math.PI, ka).over(new Complex(1, ka)))
            .abs(),
        1e-12);
    for (int n = 0; n <= 5; n++) {
      assertEquals(
          0,
          Radial.rigid(5, ka + 1e-6, ka)[n].minus(Radial.rigid(5, ka, ka)[n]).abs() / 1e-6,
          1e-4);
    }
  }

  @Test
  void aPointSourceExpandsToASphericalWave() {
    double kr = 2;
    double kd = 9;
    double cosine = 0.3;
    double kDistance = Math.sqrt(kr * kr + kd * kd - 2 * kr * kd * cosine);
    Complex[] radial = Radial.open(25, kr, 1);
    Complex[] near = Radial.pointSource(25, kd);
    double[] legendre = Harmonics.legendre(25, cosine);
    Complex sum =
        IntStream.rangeClosed(0, 25)
            .mapToObj(
                n -> radial[n].times(near[n]).times((2 * n + 1) / (4 * Math.PI) * legendre[n]))
            .reduce(Complex.ZERO, Complex::plus);
    assertEquals(0, sum.minus(Complex.polar(kd / kDistance, kd - kDistance)).abs(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "9,3", "25,40", "64,6", "64,100"})
  void eigenvaluesAreThoseOfTheRealEmbedding(int size, int snapshots) {
    ComplexMatrix matrix =
        ComplexMatrix.meanOuterProduct(
            List.of(ComplexMatrix.of(size, snapshots, (i, j) -> gaussian(1).get(0))));
    DMatrixRMaj embedding = new DMatrixRMaj(2 * size, 2 * size);
    for (int i = 0; i < 2 * size; i++) {
      for (int j = 0; j < 2 * size; j++) {
        embedding.set(
            i,
            j,
            i / size == j / size
                ? matrix.get(i % size, j % size).re()
                : (i > j ? 1 : -1) * matrix.get(i % size, j % size).im());
      }
    }
    var oracle = DecompositionFactory_DDRM.eig(2 * size, false, true);
    assertTrue(oracle.decompose(embedding));
    double[] expected =
        IntStream.range(0, 2 * size)
            .mapToDouble(i -> -oracle.getEigenvalue(i).real)
            .sorted()
            .toArray();
    for (int count : new int[] {size, Math.min(size, 6)}) {
      HermitianEigen eigen = HermitianEigen.leading(matrix, count);
      for (int k = 0; k < count; k++) {
        ComplexVector vector = eigen.vector(k);
        ComplexMatrix column = ComplexMatrix.of(size, 1, (i, j) -> vector.get(i));
        assertEquals(-expected[2 * k], eigen.values()[k], 1e-9);
        assertEquals(0, matrix.times(column).plus(column.times(expected[2 * k])).energy(), 1e-11);
        assertEquals(1, vector.energy(), 1e-10);
      }
    }
  }

  @Test
  void stoppingEarlyMissesNoRepeatedEigenvalue() {
    ComplexMatrix matrix =
        ComplexMatrix.of(
            49, 49, (i, j) -> new Complex(i != j ? 0 : i < 5 ? 1 : 1e-4 * (1 + i / 49.0), 0));
    assertArrayEquals(
        new double[] {1, 1, 1, 1, 1}, HermitianEigen.leading(matrix, 5).values(), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void thePolynomialEqualsThePlainSumOfSquares(int order) {
    List<ComplexVector> vectors =
        Stream.generate(() -> gaussian(Harmonics.count(order))).limit(3).toList();
    double[] weights = {1, -0.5, 2};
    ToDoubleFunction<Direction> plain =
        u ->
            IntStream.range(0, 3)
                .mapToDouble(
                    k ->
                        weights[k]
                            * vectors
                                .get(k)
                                .dot(
                                    ComplexMatrix.ofReal(new double[][] {Harmonics.at(order, u)})
                                        .row(0))
                                .power())
                .sum();
    SphericalPolynomial polynomial = SphericalPolynomial.sumOfSquares(order, vectors, weights);
    for (Direction u : List.of(anywhere(), anywhere(), Direction.UP, Direction.UP.opposite())) {
      assertEquals(plain.applyAsDouble(u), polynomial.at(u), 1e-9);
    }
    assertEquals(plain.applyAsDouble(Peaks.cell(18, 4, 29)), polynomial.grid(18)[4][29], 1e-9);
    assertTrue(
        plain.applyAsDouble(polynomial.maxima(1).getFirst())
            >= SphereGrid.spiral(5000).stream().mapToDouble(plain).max().orElseThrow() - 1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 40, 43})
  void theInnerLoopsEqualComplexArithmetic(int size) {
    ComplexVector a = gaussian(size);
    ComplexVector b = gaussian(size);
    ComplexVector sum = a.times(b);
    Complex factor = new Complex(0.3, -2);
    Complex dot = Complex.ZERO;
    sum.addConjugateProduct(a, b);
    sum.add(factor, a);
    sum.add(-1.5, b);
    sum.addProducts(a, b, b, a.times(factor));
    sum.add(factor.plus(Complex.ONE).times(-1), a.times(b));
    for (int i = 0; i < size; i++) {
      dot = dot.plus(a.get(i).conjugate().times(b.get(i)));
      assertEquals(
          0,
          sum.get(i).minus(b.get(i).times(2 * a.re(i) - 1.5).plus(factor.times(a.get(i)))).abs(),
          1e-12);
    }
    assertEquals(0, a.dot(b).minus(dot).abs(), 1e-12);
    assertEquals(0, new Subbands(1, size).dots(a, b).get(0).minus(dot).abs(), 1e-12);
    ComplexVector byBin = new Subbands(size, 1).dots(a, new ComplexVector[] {a, b});
    for (int i = 0; i < size; i++) {
      assertEquals(a.power(i), byBin.re(2 * i), 1e-12);
      assertEquals(
          0, byBin.get(2 * i + 1).minus(a.get(i).conjugate().times(b.get(i))).abs(), 1e-12);
    }
    assertEquals(
        0,
        IntStream.range(0, size)
            .mapToObj(i -> a.get(i).times(Complex.polar(1, 0.7 * i)))
            .reduce(Complex.ZERO, Complex::plus)
            .minus(a.fourierSum(0.7))
            .abs(),
        1e-12);
    double[] first = IntStream.range(0, size).mapToDouble(b::re).toArray();
    double[] second = IntStream.range(0, size).mapToDouble(b::im).toArray();
    assertEquals(
        0,
        IntStream.range(0, size)
            .mapToObj(i -> a.get(i).times(first[i] * second[i]))
            .reduce(Complex.ZERO, Complex::plus)
            .minus(a.sum(first, second))
            .abs(),
        1e-12);
  }

  @Test
  void aDelayHasANegativePhase() {
    double[] pulse = new double[16];
    pulse[3] = 1;
    assertEquals(-2 * Math.PI * 3 / 16, Fourier.bins(pulse, 1, 1).get(0).phase(), 1e-12);
  }

  @Test
  void yawTurnsTheFrontLeftPitchUpAndRollTheLeftUp() {
    assertEquals(
        0,
        Rotation.fromYawPitchRoll(30, 20, 50)
            .apply(Direction.FRONT)
            .angleDeg(Direction.fromAzimuthElevation(30, 20)),
        1e-9);
    assertEquals(
        0,
        Rotation.fromYawPitchRoll(0, 0, 90).apply(new Direction(0, 1, 0)).angleDeg(Direction.UP),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"em32", "frl-open7", "ambix"})
  void theProductsByOrderAreThoseOfTheResponsesParts(String id) {
    Steering steering =
        Steering.of(
            ENGINE.hardware(ENGINE.catalog().profile(id), 0).array(),
            new double[] {900, 2500},
            343);
    Direction u = anywhere();
    ComplexVector[] signals = steering.response(anywhere());
    ComplexVector[][] parts = steering.responseByOrder(u);
    ComplexVector[][] products = steering.productsByOrder(u, signals);
    for (int n = 0; n < parts.length; n++) {
      for (int k = n; k <= parts.length; k++) {
        ComplexVector off =
            ComplexVector.sumOfConjugateProducts(parts[n], k < parts.length ? parts[k] : signals);
        off.add(-1, products[n][k]);
        assertEquals(0, off.energy(), 1e-16, n + ", " + k);
      }
    }
  }

  @Test
  void steeringSlopesAreTheResponsesDerivatives() {
    for (String id : List.of("em32", "frl-open7", "ambix")) {
      Steering steering =
          Steering.of(
              ENGINE.hardware(ENGINE.catalog().profile(id), 0).array(), new double[] {2500}, 343);
      Direction u = anywhere();
      Complex difference =
          steering
              .response(u.moved(0, 1e-6))[2]
              .get(0)
              .minus(steering.response(u)[2].get(0))
              .times(1e6);
      assertEquals(0, steering.slopes(u)[1][2].get(0).minus(difference).abs(), 1e-4, id);
    }
  }
}
