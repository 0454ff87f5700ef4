import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Session;
import org.echosphere.standalone.Standalone;

/** Prints the reflections in one window of a measurement. */
final class Directions {
  private Directions() {}

  /** Takes a file, and then any settings as pairs of a key and its value. */
  public static void main(String[] arguments) {
    Session session = Standalone.engine().open(List.of(Path.of(arguments[0])));
    Settings settings = Settings.of(Arrays.copyOfRange(arguments, 1, arguments.length));
    for (Reflection path : session.analyze(settings, Progress.NONE).reflections()) {
      System.out.format(
          Locale.ROOT,
          "%.2f ms, azimuth %.1f, elevation %.1f%n",
          path.delayMs(),
          path.doa().azimuthDeg(),
          path.doa().elevationDeg());
    }
  }
}
