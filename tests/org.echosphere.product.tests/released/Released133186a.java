package released;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.measurement.HealthCheck;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.Wall;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * A plug-in as it was written for release 133186a. It stands for other labs' code, and is never
 * changed.
 */
public final class Released133186a {
  private Released133186a() {}

  /** Warns in a plain sentence. */
  public static final class Check implements HealthCheck {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("old-check", "Old check", "Always warns", "");
    }

    @Override
    public List<String> check(Setup setup) {
      return List.of("An old warning.");
    }
  }

  /** Puts a floor 1 m below the microphone, with its own word for the distance. */
  public static final class Finder implements WallFinder {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("old-finder", "Old finder", "One floor", "");
    }

    @Override
    public Room find(List<Reflection> paths, Distance distance, double speed, Arguments arguments) {
      Wall floor = new Wall(Direction.UP.opposite(), 1).withConfidence(0.9);
      return new Room(
          new Geometry(new Vector3(2, 0, 0), "laser", List.of(floor)), paths, List.of("A guess."));
    }
  }

  /** Writes the floor's name, where its bounce lies, and the warnings. */
  public static final class Summary implements Exporter {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("summary", "Summary", "An old format", "");
    }

    @Override
    public byte[] export(Report report, Arguments arguments) {
      if (!(report.result()
          instanceof
          ReflectionMap(
              var settings,
              var paths,
              Geometry geometry,
              OptionalDouble explained,
              OptionalDouble trusted,
              List<String> warnings))) {
        throw new IllegalArgumentException("no map");
      }
      Wall floor = geometry.walls().getFirst();
      Vector3 bounce = floor.crossing(Vector3.ZERO, floor.mirror(geometry.source()));
      Report.Table table =
          new Report.Table("Bounce", List.of(List.of("x"), List.of("" + bounce.x())));
      return (floor.name().orElseThrow()
              + "|"
              + geometry.distanceFrom()
              + "|"
              + table.rows().get(1).getFirst()
              + warnings.stream().collect(Collectors.joining("|", "|", "")))
          .getBytes(java.nio.charset.StandardCharsets.UTF_8);
    }
  }
}
