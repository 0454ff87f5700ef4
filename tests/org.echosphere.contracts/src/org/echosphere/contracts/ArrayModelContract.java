package org.echosphere.contracts;

import static org.echosphere.contracts.ServiceContract.test;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Steering;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.echosphere.math.Rotation;
import org.junit.jupiter.api.DynamicTest;

/** What every {@link ArrayModel} must do. */
public final class ArrayModelContract {
  private static final Wave WAVE = new Wave(1500, Wave.DEFAULT_SPEED);

  private ArrayModelContract() {}

  /** The tests, on a typical profile of the model that has no calibration. */
  public static Stream<DynamicTest> of(ArrayModel model, HardwareProfile profile) {
    Supplier<SphericalArray> built =
        () ->
            model.build(
                profile,
                new Arguments(
                    "",
                    model.descriptor().parameters(),
                    profile.parameters().only(key -> !key.equals("note"))),
                0);
    return ServiceContract.with(
        model,
        test(
            model,
            "is finite from 0 Hz up, at any order",
            () -> {
              SphericalArray array = built.get();
              for (double frequency : new double[] {0, 0.001, 100, 20_000}) {
                for (int order : new int[] {0, 3, 20}) {
                  ComplexMatrix modal =
                      array.modalResponse(new Wave(frequency, Wave.DEFAULT_SPEED), order);
                  assertEquals(
                      List.of(array.channels(), Harmonics.count(order)),
                      List.of(modal.rows(), modal.columns()));
                  assertTrue(Double.isFinite(modal.energy()), frequency + " Hz");
                }
              }
            }),
        test(
            model,
            "has a series that has converged at its series order",
            () -> {
              SphericalArray array = built.get();
              int order = array.seriesOrder(WAVE);
              assertEquals(
                  1,
                  array.modalResponse(WAVE, order).energy()
                      / array.modalResponse(WAVE, order + 5).energy(),
                  1e-3);
            }),
        test(
            model,
            "lets an element hear a wave from its own side first",
            () -> {
              SphericalArray array = built.get();
              Steering steering = Steering.of(array, new double[] {1000, 1020}, Wave.DEFAULT_SPEED);
              for (int channel = 0; channel < array.elements().size(); channel++) {
                Element element = array.elements().get(channel);
                ComplexVector facing = steering.response(element.direction())[channel];
                ComplexVector side = steering.response(element.direction().tangent(0))[channel];
                double lead =
                    facing.get(1).over(facing.get(0)).over(side.get(1).over(side.get(0))).phase();
                assertTrue(
                    element.radiusMetres() == 0 || lead > 0,
                    "a delay is exp(-iωτ), channel " + (channel + 1));
              }
            }),
        test(
            model,
            "turns with the waves",
            () -> {
              Rotation turn = Rotation.fromYawPitchRoll(40, -25, 70);
              Direction wave = Waves.DIRECTIONS.get(1);
              double[] frequency = {WAVE.frequencyHz()};
              ComplexVector[] plain =
                  Steering.of(built.get(), frequency, WAVE.speedOfSound()).response(wave);
              ComplexVector[] turned =
                  Steering.of(built.get().rotated(turn), frequency, WAVE.speedOfSound())
                      .response(turn.apply(wave));
              double size = Math.sqrt(ComplexVector.sumOfConjugateProducts(plain, plain).re(0));
              assertTrue(size > 0);
              for (int channel = 0; channel < plain.length; channel++) {
                assertEquals(
                    0, plain[channel].get(0).minus(turned[channel].get(0)).abs(), 1e-8 * size);
              }
            }));
  }
}
