package example.plugin;

import java.util.ArrayList;
import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Parameter;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.Snapshots;
import org.echosphere.math.ComplexMatrix;
import org.osgi.service.component.annotations.Component;

/** Frequency smoothing that fades toward the band's edges: S = Σ w(f) a aᴴ. */
@Component
public class HannSmoothing implements Smoothing {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "hann",
        "Hann weighting",
        "Averages over the band, with more weight on its middle",
        "",
        Parameter.number("power", "", 0, 4, "Exponent of the weights").orElse(1));
  }

  @Override
  public Snapshots select(Snapshots snapshots, Arguments arguments) {
    List<ComplexMatrix> weighted = new ArrayList<>();
    int bins = snapshots.matrices().size();
    for (int bin = 0; bin < bins; bin++) {
      double amplitude =
          Math.pow(Math.sin(Math.PI * (bin + 1) / (bins + 1)), arguments.number("power"));
      weighted.add(snapshots.matrices().get(bin).times(amplitude));
    }
    return snapshots.with(weighted).acrossFrequencies();
  }
}
