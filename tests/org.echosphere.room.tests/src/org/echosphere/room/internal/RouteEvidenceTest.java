package org.echosphere.room.internal;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class RouteEvidenceTest {
  @Test
  void twoBouncesInACornerGetNoRouteSinceTheirOrderIsOpen() {
    assertTrue(new RouteEvidence(0.99, 0.99, 0.3, 0.5, 1, 1).isWorthGiving(-10));
    assertFalse(new RouteEvidence(0.99, 0.99, 0.005, 0.5, 1, 1).isWorthGiving(-10));
  }

  @Test
  void theSameEvidenceSufficesForAStrongPathAndNotForAWeakOne() {
    RouteEvidence fair = new RouteEvidence(0.99, 0.99, 0.3, 0.3, 1, 1.5);
    assertTrue(fair.isWorthGiving(-6));
    assertFalse(fair.isWorthGiving(-30));
  }
}
