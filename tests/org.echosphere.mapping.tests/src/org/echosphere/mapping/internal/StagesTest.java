package org.echosphere.mapping.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.SphereGrid;
import org.echosphere.math.Subbands;
import org.junit.jupiter.api.Test;

class StagesTest {
  private static Baseband recorded(List<Ray> rays, double firstGain) {
    Baseband noise = Rig.baseband(Rig.noise(new Random(6), Rig.LENGTH, 1e-3));
    // The residual of nothing is the rays' negative, which suits a fit as well.
    ChannelSignals signals =
        Rig.frames(noise)
            .rebuilt(FitState.empty(noise, Rig.MODEL).data(), Rig.MODEL, rays)
            .residual();
    signals.pairs()[0][0] = signals.pairs()[0][0].times(new Complex(firstGain, 0));
    return Rig.baseband(signals);
  }

  private static SearchStages discovery(Baseband baseband) {
    TimeFrames frames = Rig.frames(baseband);
    return new SearchStages(
        frames,
        new MatchingPursuit(
            frames,
            new MatchedFilterSearch(Rig.MODEL, Rig.MODES, DiffuseFieldModes.single(Rig.BINS)),
            new AcceptanceRule(17, 20)),
        1e-4);
  }

  @Test
  void theGradientIsThatOfTheResidualsEnergy() {
    FrameFit fit = Rig.frame(Rig.diffuse(new Random(7)));
    Ray ray = Rig.ray(20.3, 2, 40, 25).with(new Complex(1, 2), -0.4);
    fit.residual().add(fit.model().atom(Rig.ray(20.4, 200, 52, 16)), 1);
    LinearisedAtom linear = new LinearisedAtom(fit.model(), fit.model().atom(ray));
    double[] gradient = new double[linear.unknowns()];
    linear.gradient(fit.residual(), gradient, 0);
    ToDoubleFunction<Ray> match =
        moved ->
            fit.model()
                .atom(moved)
                .spectrum()
                .dot(fit.residual().beam(fit.model().atom(moved)))
                .re();
    // The directions' part goes by subbands, and so is only near.
    for (int k = 0; k < gradient.length; k++) {
      double[] step = new double[gradient.length];
      step[k] = 1e-6;
      assertEquals(
          (match.applyAsDouble(ray.moved(step)) - match.applyAsDouble(ray)) / 1e-6,
          gradient[k],
          k < Ray.DOA
              ? 1e-3 * Math.abs(gradient[k]) + 1e-9
              : 0.1 * Math.hypot(gradient[Ray.DOA], gradient[Ray.DOA + 1]),
          "unknown " + k);
    }
  }

  @Test
  void theQuickResponseAndSlopesAreThoseOfTheMixedElements() {
    Subbands subbands = Rig.MODEL.subbands();
    for (Direction direction : SphereGrid.spiral(20)) {
      assertNear(
          Rig.MODES.mixing().times(Rig.STEERING.response(direction)),
          Rig.STEERING.response(direction, Rig.MODES.mixing()));
      for (int axis = 0; axis < 2; axis++) {
        assertNear(
            new ComplexVector[] {
              subbands.sample(Rig.STEERING.slopes(direction, Rig.MODES.mixing())[axis])
            },
            new ComplexVector[] {
              Rig.STEERING.slopes(direction, Rig.MODES.mixing(), subbands)[axis]
            });
      }
    }
  }

  private static void assertNear(ComplexVector[] plain, ComplexVector[] quick) {
    double energy = Arrays.stream(plain).mapToDouble(ComplexVector::energy).sum();
    IntStream.range(0, plain.length).forEach(i -> quick[i].add(-1, plain[i]));
    assertEquals(0, Arrays.stream(quick).mapToDouble(ComplexVector::energy).sum(), 1e-6 * energy);
  }

  @Test
  void aStepOfTheSubbandEquationsUndoesASmallError() {
    Ray truth = Rig.ray(20.3, 50, 40, 25);
    FrameFit fit = Rig.frame(Rig.noise(new Random(8), Rig.BINS, 1e-3));
    fit.residual().add(fit.model().atom(truth), 1);
    fit.add(fit.model().atom(Rig.ray(20.35, 50, 42, 24)));
    fit.refine(1, 0);
    assertEquals(0, fit.atoms().getFirst().ray().doa().angleDeg(truth.doa()), 0.2);
    assertEquals(20.3, fit.atoms().getFirst().ray().time(), 0.005);
  }

  @Test
  void aNewRayMovesItsNeighbourAndLeavesAFarOneAsItIs() {
    Ray near = Rig.ray(20.3, 50, 40, 25);
    Ray later = Rig.ray(20.8, 40, 65, 10);
    FrameFit fit = Rig.frame(Rig.noise(new Random(9), Rig.BINS, 1e-3));
    for (Ray ray : List.of(Rig.ray(32, 50, 200, -20), near)) {
      fit.residual().add(fit.model().atom(ray), 1);
      fit.add(fit.model().atom(ray));
    }
    fit.residual().add(fit.model().atom(later), 1);
    fit.refine(20, 0);
    Ray far = fit.atoms().getFirst().ray();
    assertTrue(fit.atoms().get(1).ray().doa().angleDeg(near.doa()) > 3, "drawn to the other");
    fit.add(fit.matched(fit.model().atom(later), 1));
    fit.refine(2, fit.residual().energy() / 100);
    assertEquals(far, fit.atoms().getFirst().ray());
    fit.refine(20, 0);
    assertEquals(0, fit.atoms().get(1).ray().doa().angleDeg(near.doa()), 0.1);
  }

  @Test
  void theLoudestRayIsNotOneOfTwoThatCancel() {
    Ray direct = Rig.ray(20, 1, 30, 0);
    FrameFit fit = Rig.frame(Rig.noise(new Random(10), Rig.BINS, 1e-3));
    List.of(Rig.ray(24, 3, 30, -30), direct, Rig.ray(24.02, -2.9, 30, -31))
        .forEach(ray -> fit.add(fit.model().atom(ray)));
    assertEquals(Optional.of(direct), fit.loudest());
  }

  @Test
  void twoRaysThatCancelInAFramesMarginDoNotBothStay() {
    FrameFit fit = Rig.frame(Rig.diffuse(new Random(11)));
    List.of(Rig.ray(10, 3000, 30, 0), Rig.ray(10.01, -3000, 30, 0.2))
        .forEach(
            ray -> {
              fit.residual().add(fit.model().atom(ray), 1);
              fit.add(fit.model().atom(ray));
            });
    discovery(recorded(List.of(), 1))
        .pursuit()
        .prune(new TimeFrames.Frame(0, 12, 30, 3), fit, false);
    assertEquals(1, fit.atoms().size());
  }

  @Test
  void aTweeterAheadOfItsWooferIsOneSound() {
    // Each has its own band, and they stand 4° apart.
    List<Ray> drivers =
        List.of(
            Rig.ray(20, 1, 30, 4).with(Complex.ONE, 2),
            Rig.ray(22.5, 1, 30, 0).with(new Complex(0.5, 0), -1.5));
    Baseband baseband = recorded(drivers, 1);
    FitState fit = discovery(baseband).pulse(FitState.empty(baseband, Rig.MODEL), 21);
    assertEquals(1, fit.rays().size());
    assertEquals(0, fit.misfit(21), 0.01);
  }

  @Test
  void theStagesFindACloseBounceAndChangeNoInput() {
    List<Ray> truth =
        List.of(Rig.ray(20, 1, 30, 0), Rig.ray(22.5, 0.7, 30, -10), Rig.ray(55, 0.1, 200, 40));
    Baseband baseband = recorded(truth, 1);
    double before = baseband.signals().energy();
    SearchStages discovery = discovery(baseband);
    FitState pulse = discovery.pulse(FitState.empty(baseband, Rig.MODEL), 20);
    double left = pulse.residual().energy();
    List<Ray> found =
        discovery
            .predictedPaths(discovery.weakPaths(discovery.strongPaths(pulse)), List.of(), List.of())
            .rays()
            .stream()
            .sorted(Comparator.comparingDouble(Ray::time))
            .toList();
    assertEquals(truth.size(), found.size());
    for (int p = 0; p < truth.size(); p++) {
      assertEquals(0, found.get(p).doa().angleDeg(truth.get(p).doa()), 0.5);
      assertEquals(truth.get(p).time() - 20, found.get(p).time() - found.getFirst().time(), 0.05);
    }
    assertEquals(
        List.of(before, left), List.of(baseband.signals().energy(), pulse.residual().energy()));
  }

  @Test
  void aPredictionIsKeptOnlyWhereTheSignalsHoldIt() {
    Ray faint = Rig.ray(50, 0.05, 100, 20);
    Baseband baseband = recorded(List.of(Rig.ray(20, 1, 30, 0), faint), 1);
    SearchStages discovery = discovery(baseband);
    List<Ray> predicted =
        List.of(
            Ray.plain(50.4, faint.doa(), Direction.FRONT, 1),
            Ray.plain(62, Direction.UP, Direction.FRONT, 1));
    FitState fit =
        discovery.predictedPaths(
            discovery.pulse(FitState.empty(baseband, Rig.MODEL), 20), predicted, List.of());
    assertEquals(
        List.of(20L, 50L),
        fit.rays().stream().map(ray -> Math.round(ray.time())).sorted().toList());
  }

  @Test
  void aLoudElementIsLearntAndSimultaneousPathsAreNotTakenForOne() {
    Baseband loud = recorded(List.of(Rig.ray(20, 1, 30, 60)), 3);
    assertEquals(
        3,
        discovery(loud)
            .grossGains(FitState.empty(loud, Rig.MODEL), 20)
            .data()
            .microphones()
            .factors()[0],
        0.2);
    Baseband two = recorded(List.of(Rig.ray(20, 1, 30, 0), Rig.ray(20, 0.9, 120, 0)), 1);
    assertArrayEquals(
        ChannelGains.even(20).factors(),
        discovery(two)
            .grossGains(FitState.empty(two, Rig.MODEL), 20)
            .data()
            .microphones()
            .factors());
  }
}
