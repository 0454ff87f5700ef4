package org.echosphere.api.treatment;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Octaves;
import org.echosphere.api.Progress;
import org.echosphere.api.Service;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.measurement.Responses;
import org.echosphere.api.measurement.Setup;
import org.osgi.annotation.versioning.ConsumerType;

/** Takes a measurement apart into its known paths, over the whole audio band. */
@ConsumerType
public interface PathRemover extends Service {
  /**
   * What must be added to the setup's responses, in their channels and on their time axis.
   *
   * @param paths the direct sound first, and then the other paths that were found
   * @param gains for each, the factor on its pressure
   */
  Responses change(
      Setup setup,
      List<Reflection> paths,
      List<Double> gains,
      Arguments arguments,
      Progress progress);

  /**
   * Each of such paths' level by octave over the direct sound's, with all that it spreads; none
   * where the loudspeaker is silent.
   */
  List<Octaves> levels(Setup setup, List<Reflection> paths, Arguments arguments, Progress progress);
}
