package org.echosphere.api.room;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.echosphere.api.Details;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;
import org.echosphere.math.geometry.Polygon;

/**
 * A reflecting plane.
 *
 * @param normal from the microphone toward the wall
 * @param distanceMetres from the microphone
 * @param details what else is known, as {@link #confidence} gives it
 */
public record Wall(Direction normal, double distanceMetres, Details details) {
  private static final Details.Key<Double> CONFIDENCE =
      new Details.Key<>("confidence", Double.class);

  private static final Details.Key<Kind> KIND = new Details.Key<>("kind", Kind.class);
  private static final Details.Key<String> NAME = new Details.Key<>("name", String.class);
  private static final Details.Key<Uncertainty> UNCERTAINTY =
      new Details.Key<>("uncertainty", Uncertainty.class);
  private static final Details.Key<Contacts> CONTACTS =
      new Details.Key<>("contacts", Contacts.class);
  private static final Details.Key<Reflectance> REFLECTANCE =
      new Details.Key<>("reflectance", Reflectance.class);
  private static final Details.Key<Double> EARLY_SHARE =
      new Details.Key<>("early share", Double.class);

  private static final Details.Key<Drawn> DRAWN = new Details.Key<>("drawn", Drawn.class);

  /**
   * What a drawing says of a surface.
   *
   * @param pieces convex, in the wall's plane, and counter-clockwise as seen from the room
   * @param movedMetres how far behind its drawn place the sound puts it; negative if it is nearer
   */
  public record Drawn(List<Polygon> pieces, double movedMetres) {
    /** Copies the list. */
    public Drawn {
      pieces = List.copyOf(pieces);
    }
  }

  /** What a surface is to the room. */
  public enum Kind {
    /** It closes the room on its side. */
    BOUNDARY,
    /** A desk, panel or reflector of limited extent, inside the room. */
    OBJECT;

    /** The word that results use. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Half-widths of 95% intervals.
   *
   * @param distanceMetres of the distance from the microphone, or from its mean place
   * @param normalDeg the radius of the cone
   */
  public record Uncertainty(double distanceMetres, double normalDeg) {}

  private record Contacts(List<Vector3> points) {}

  /** A wall with no details. */
  public Wall(Direction normal, double distanceMetres) {
    this(normal, distanceMetres, Details.NONE);
  }

  /** A wall in a plane, with no details. */
  public Wall(Plane plane) {
    this(plane.normal(), plane.distanceMetres());
  }

  /** The plane that it lies in. */
  public Plane plane() {
    return new Plane(normal, distanceMetres);
  }

  /** The probability that this is a real surface. */
  public Optional<Double> confidence() {
    return details.get(CONFIDENCE);
  }

  /** This wall with a confidence. */
  public Wall withConfidence(double confidence) {
    return with(CONFIDENCE, confidence);
  }

  /** A boundary, unless it is known to be an object. */
  public Kind kind() {
    return details.get(KIND).orElse(Kind.BOUNDARY);
  }

  /** Whether it closes the room on its side. */
  public boolean isBoundary() {
    return kind() == Kind.BOUNDARY;
  }

  /** This wall with a kind. */
  public Wall withKind(Kind kind) {
    return kind == kind() ? this : with(KIND, kind);
  }

  /** What people call it. It may be a user's text. */
  public Optional<String> name() {
    return details.get(NAME);
  }

  /** This wall with a name. */
  public Wall withName(String name) {
    return with(NAME, name);
  }

  /** How well the plane is known. */
  public Optional<Uncertainty> uncertainty() {
    return details.get(UNCERTAINTY);
  }

  /** This wall with an uncertainty. */
  public Wall withUncertainty(Uncertainty uncertainty) {
    return with(UNCERTAINTY, uncertainty);
  }

  /** The points at which specular paths met it. */
  public List<Vector3> contacts() {
    return details.get(CONTACTS).map(Contacts::points).orElse(List.of());
  }

  /** This wall with the points at which paths met it. */
  public Wall withContacts(List<Vector3> points) {
    return with(CONTACTS, new Contacts(List.copyOf(points)));
  }

  /** What it gives back, by octave. */
  public Optional<Reflectance> reflectance() {
    return details.get(REFLECTANCE);
  }

  /** Its reflection coefficient in the octave around a centre, if that is known. */
  public Optional<Double> reflectionDb(int centreHz) {
    return reflectance().map(known -> known.levels().levelsDb().get(centreHz));
  }

  /** The half-width of that coefficient's 95% interval. */
  public Optional<Double> reflectionIntervalDb(int centreHz) {
    return reflectance().map(known -> known.intervals().levelsDb().get(centreHz));
  }

  /** This wall with what it gives back. */
  public Wall withReflectance(Reflectance reflectance) {
    return with(REFLECTANCE, reflectance);
  }

  /**
   * The share of the listed reflections' energy that met this wall, and would go if it absorbed
   * all. A path counts for each wall that it met.
   */
  public Optional<Double> earlyShare() {
    return details.get(EARLY_SHARE);
  }

  /** This wall with its share of the early energy. */
  public Wall withEarlyShare(double share) {
    return with(EARLY_SHARE, share);
  }

  /** What the drawing says of it, if there is one that has it. */
  public Optional<Drawn> drawn() {
    return details.get(DRAWN);
  }

  /** This wall as one of a drawing. */
  public Wall withDrawn(Drawn drawn) {
    return with(DRAWN, drawn);
  }

  private <T> Wall with(Details.Key<T> key, T value) {
    return new Wall(normal, distanceMetres, details.with(key, value));
  }

  /** The same surface, given from another origin. */
  public Wall seenFrom(Vector3 origin) {
    Wall moved =
        new Wall(
            normal,
            -beyond(origin),
            drawn()
                .map(
                    known ->
                        details.with(
                            DRAWN,
                            new Drawn(
                                known.pieces.stream()
                                    .map(piece -> piece.moved(corner -> corner.minus(origin)))
                                    .toList(),
                                known.movedMetres)))
                .orElse(details));
    return details.equals(Details.NONE) || contacts().isEmpty()
        ? moved
        : moved.withContacts(contacts().stream().map(point -> point.minus(origin)).toList());
  }

  /** How far a point lies beyond the wall; negative inside the room. */
  public double beyond(Vector3 point) {
    return plane().beyond(point);
  }

  /** The mirror image of a point. */
  public Vector3 mirror(Vector3 point) {
    return plane().mirror(point);
  }

  /** The direction of a ray after it bounces. */
  public Direction mirror(Direction ray) {
    return plane().mirror(ray);
  }

  /** Where the line through two points meets the wall. */
  public Vector3 crossing(Vector3 from, Vector3 to) {
    return plane().crossing(from, to);
  }
}
