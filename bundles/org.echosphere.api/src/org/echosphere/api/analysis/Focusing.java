package org.echosphere.api.analysis;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Service;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Direction;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Brings the frequencies of a band together, so that they share their steering vectors and can be
 * averaged.
 */
@ConsumerType
public interface Focusing extends Service {
  /**
   * At one frequency: a plane wave on the elements, times {@code transform}, is the manifold's
   * steering vector.
   */
  record Focus(ComplexMatrix transform, Manifold manifold) {}

  /** What a focusing is given. */
  @ProviderType
  interface Task {
    /** The microphone. */
    SphericalArray array();

    /** The frequencies, rising. */
    List<Wave> waves();

    /**
     * The matrix from the elements to the harmonics of the user's order, which still carry the
     * radial functions.
     */
    ComplexMatrix toHarmonics(Wave wave);

    /** Those radial functions, by order. */
    Complex[] radial(Wave wave);

    /** What the user's regularisation puts in the place of 1/b, for each order. */
    Complex[] inverse(Complex[] radial);

    /** The directions that the user's smoothing, counter and estimator find with a focusing. */
    List<Direction> estimate(List<Focus> trial);
  }

  /**
   * One focus for each of the task's waves. All have one manifold, but for the weights of
   * harmonics.
   */
  List<Focus> focus(Task task, Arguments arguments);

  /** Whether the rows are harmonics, so that the microphone's order applies. */
  default boolean givesHarmonics() {
    return false;
  }
}
