package org.echosphere.mapping.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.echosphere.math.Direction;
import org.echosphere.math.SphereGrid;
import org.junit.jupiter.api.Test;

class AcceptanceTest {
  @Test
  void theFactorGivesTheFalseAlarmsThatWereAskedFor() {
    double factor = AcceptanceRule.withFalseAlarms(0.1, 300, 32, 3).blind();
    assertEquals(0.1, 300 * 32 * Math.pow(factor, 1.5) * Math.pow(1 + factor / 45, -45), 1e-6);
  }

  @Test
  void aPredictedPlaceNeedsLessThanASearchAndMoreTheVaguerItIs() {
    AcceptanceRule acceptance = new AcceptanceRule(18, 20);
    double[] needed =
        DoubleStream.of(0.25, 3, 0)
            .map(leeway -> acceptance.needed(Ray.plain(0, Direction.UP, Direction.UP, leeway)))
            .toArray();
    assertTrue(
        needed[0] < needed[1] && needed[1] < needed[2] && needed[2] == 18, Arrays.toString(needed));
  }

  @Test
  void aColouredDiffuseFieldPassesAtAPredictedPlaceNoMoreOftenThanStated() {
    Random random = new Random(1);
    AcceptanceRule acceptance = new AcceptanceRule(18, 20);
    int passed = 0;
    for (int field = 0; field < 40; field++) {
      FrameFit fit = Rig.frame(Rig.diffuse(random));
      for (Direction direction : SphereGrid.spiral(25)) {
        Ray place = Ray.plain(random.nextDouble(12, 30), direction, Direction.FRONT, 0.5);
        PathAtom atom = fit.matched(fit.model().atom(place), place.leeway());
        fit.add(atom);
        passed +=
            acceptance.clearance(atom.energy(), BackgroundLevel.of(atom, fit, 4.8))
                    > acceptance.needed(place)
                ? 1
                : 0;
        fit.remove(atom);
      }
    }
    assertTrue(
        passed > 0 && passed < 1.5 * 1000 * AcceptanceRule.PREDICTED_FALSE_ALARMS,
        passed + " of 1000");
  }

  @Test
  void aWeakCopyFromTheSameDirectionIsRingingAndAFloorBounceIsNot() {
    FrameModel model = Rig.frame(Rig.noise(new Random(2), Rig.BINS, 1)).model();
    List<PathAtom> direct = List.of(model.atom(Rig.ray(16, 1, 0, 0)));
    PathAtom copy = model.atom(Rig.ray(19, 0.5, 0, -1));
    PathAtom floor = model.atom(Rig.ray(19, 0.5, 0, -10));
    assertTrue(copy.energy() < BackgroundLevel.ringing(copy, direct, 4.8, 0));
    assertTrue(floor.energy() > BackgroundLevel.ringing(floor, direct, 4.8, 0));
  }
}
