package org.echosphere.smoothing.internal;

import java.util.ArrayList;
import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Parameter;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.Manifold;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Statistics;
import org.osgi.service.component.annotations.Component;

/**
 * T(f) = C(f₀) C(f)⁺, which maps the steering vectors at f onto those at the band's centre, in the
 * least-squares sense over all directions. A planar array hears both sides alike, so that is also
 * the fit over its half-space.
 */
@Component
public final class ManifoldInterpolation implements Focusing {
  static final Parameter LOADING =
      Parameter.number(
              "loading",
              "dB",
              -120,
              0,
              "Modes this far below the mean are left out of the interpolation")
          .orElse(-30);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "manifold-interpolation",
        "Array manifold interpolation",
        "Focuses all directions at once, with no estimates; for any array",
        "Doron and Doron, Wavefield modeling and array processing II, IEEE Trans. SP 42, 1994",
        LOADING);
  }

  @Override
  public List<Focus> focus(Task task, Arguments arguments) {
    Manifold centre = Manifold.of(task.array(), centre(task));
    ComplexMatrix wanted = modal(task, centre(task)).adjoint();
    double loading = Statistics.powerRatio(arguments.number(LOADING.key()));
    List<Focus> foci = new ArrayList<>();
    for (Wave wave : task.waves()) {
      ComplexMatrix own = modal(task, wave);
      ComplexMatrix gram = own.times(own.adjoint());
      ComplexMatrix loaded =
          ComplexMatrix.identity(gram.rows()).times(loading * gram.trace() / gram.rows());
      // Loaded on both sides, so that the centre frequency is left as it is.
      ComplexMatrix focusing = gram.plus(loaded).solve(own.times(wanted).plus(loaded)).adjoint();
      foci.add(new Focus(focusing, centre));
    }
    return List.copyOf(foci);
  }

  static Wave centre(Task task) {
    return task.waves().get(task.waves().size() / 2);
  }

  /** The array's response, up to one order for the whole band. */
  static ComplexMatrix modal(Task task, Wave wave) {
    return task.array().modalResponse(wave, task.array().seriesOrder(task.waves().getLast()));
  }
}
