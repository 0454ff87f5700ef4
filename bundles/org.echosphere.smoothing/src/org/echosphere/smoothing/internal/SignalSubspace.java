package org.echosphere.smoothing.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Parameter;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.Manifold;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.echosphere.math.HermitianEigen;
import org.osgi.service.component.annotations.Component;

/**
 * The coherent signal subspace method. From first estimates it builds for each frequency the
 * unitary matrix that best maps their steering vectors onto those at the band's centre, and repeats
 * that. Unitary matrices leave white noise white.
 */
@Component
public final class SignalSubspace implements Focusing {
  /**
   * How much all other directions count beside one estimate. They settle the rest of the matrix.
   */
  private static final double ELSEWHERE = 0.03;

  private final ManifoldInterpolation start = new ManifoldInterpolation();

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "signal-subspace",
        "Coherent signal subspace",
        "Focuses on the estimated directions, and estimates again; for any array",
        "Wang and Kaveh, Coherent signal-subspace processing, IEEE Trans. ASSP 33, 1985",
        Parameter.integer(
                "rounds", 1, 10, "How often the focusing is built from the last estimates")
            .orElse(2),
        Parameter.number(
                "spread", "°", 0, 30, "Directions this far around each estimate are focused too")
            .orElse(3));
  }

  @Override
  public List<Focus> focus(Task task, Arguments arguments) {
    List<Focus> foci = start.focus(task, Arguments.of(start.descriptor(), Settings.NONE));
    double spread = Math.toRadians(arguments.number("spread"));
    for (int round = 0; round < arguments.integer("rounds") && foci.size() > 1; round++) {
      foci = around(task, task.estimate(foci), spread, foci.getFirst().manifold());
    }
    return foci;
  }

  private static List<Focus> around(
      Task task, List<Direction> estimates, double spread, Manifold manifold) {
    ComplexMatrix centre = ManifoldInterpolation.modal(task, ManifoldInterpolation.centre(task));
    int order = Harmonics.orderOf(centre.columns() - 1);
    List<Direction> aims = new ArrayList<>();
    for (Direction u : estimates) {
      Collections.addAll(
          aims, u.moved(spread, 0), u.moved(-spread, 0), u.moved(0, spread), u.moved(0, -spread));
    }
    ComplexMatrix weights =
        ComplexMatrix.identity(centre.columns()).times(ELSEWHERE / (4 * Math.PI));
    if (!aims.isEmpty()) {
      ComplexMatrix y = ComplexMatrix.ofReal(Harmonics.at(order, aims));
      weights = weights.plus(y.transpose().times(y).times((double) estimates.size() / aims.size()));
    }
    ComplexMatrix wanted = centre.times(weights);
    return task.waves().stream()
        .map(wave -> wanted.times(ManifoldInterpolation.modal(task, wave).adjoint()))
        .map(product -> new Focus(unitaryFactor(product), manifold))
        .toList();
  }

  /** X (XᴴX)^-½, the unitary matrix nearest to X. Where X is singular, it is the identity. */
  private static ComplexMatrix unitaryFactor(ComplexMatrix matrix) {
    int size = matrix.rows();
    ComplexMatrix regular =
        matrix.plus(ComplexMatrix.identity(size).times(1e-5 * Math.sqrt(matrix.energy())));
    HermitianEigen eigen = HermitianEigen.of(regular.adjoint().times(regular));
    double[] values = eigen.values();
    List<ComplexVector> vectors = IntStream.range(0, size).mapToObj(eigen::vector).toList();
    ComplexMatrix root =
        ComplexMatrix.of(
            size,
            size,
            (i, k) -> vectors.get(k).get(i).times(Math.pow(values[k] + 1e-14 * values[0], -0.25)));
    return regular.times(root).times(root.adjoint());
  }
}
