package org.echosphere.room.internal;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class RouteEvidenceTest {
  private static RouteEvidence fair(double legMetres, double roughness) {
    return new RouteEvidence(0.95, 1, legMetres, 0.5, 0.03, 1, roughness);
  }

  @Test
  void twoBouncesInACornerGetNoRouteSinceTheirOrderIsOpen() {
    assertTrue(fair(0.3, 0).isWorthGiving(-10));
    assertFalse(fair(0.005, 0).isWorthGiving(-10));
  }

  @Test
  void theSameEvidenceSufficesForAStrongPathAndNotForAWeakOne() {
    assertTrue(fair(0.3, 0).isWorthGiving(-6));
    assertFalse(fair(0.3, 0).isWorthGiving(-30));
  }

  @Test
  void norDoesItForManyBouncesInARoughRoom() {
    assertFalse(fair(0.3, Math.log(8) * Math.log(16)).isWorthGiving(-10));
  }
}
