package released;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.FileNames;
import org.echosphere.api.Parameter;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.Snapshots;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Statistics;

/**
 * A plug-in as it was written for the first release. It stands for other labs' code, and is never
 * changed.
 */
public final class Released {
  private Released() {}

  /** Averages frequencies without declaring it, and loads the diagonal. */
  public static final class Scheme implements Smoothing {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of(
          "old",
          "Old",
          "An old scheme",
          "",
          Parameter.number("load", "dB", -99, 0, "Load").orElse(-40));
    }

    @Override
    public Snapshots select(Snapshots snapshots, Arguments arguments) {
      return snapshots.acrossFrequencies();
    }

    @Override
    public ComplexMatrix refine(ComplexMatrix matrix, Arguments arguments) {
      return matrix.plus(
          ComplexMatrix.identity(matrix.rows())
              .times(Statistics.powerRatio(arguments.number("load")) * matrix.trace()));
    }
  }

  /** Writes the title's stem and the first path's azimuth. */
  public static final class Brief implements Exporter {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("brief", "Brief", "An old format", "");
    }

    @Override
    public byte[] export(Report report) {
      List<Reflection> paths = report.result().reflections();
      Reflection copy = new Reflection(paths.getFirst().delayMs(), 0, paths.getFirst().doa(), null);
      return Text.format(
              "%s %s",
              FileNames.stem(Path.of(report.title())), Text.fixed(copy.doa().azimuthDeg(), 1))
          .getBytes(UTF_8);
    }
  }
}
