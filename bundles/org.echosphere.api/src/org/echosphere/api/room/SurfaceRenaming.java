package org.echosphere.api.room;

import java.util.List;
import java.util.function.UnaryOperator;
import org.echosphere.api.Subject;
import org.echosphere.api.Warnings;

/** Carries new names of surfaces into the warnings about them. */
final class SurfaceRenaming {
  private SurfaceRenaming() {}

  /** A result's warnings, once its surfaces are replaced by these in the same order. */
  static List<String> warnings(RoomResult result, List<Wall> renamed) {
    List<String> before = result.walls().stream().map(wall -> wall.name().orElse("")).toList();
    UnaryOperator<String> after =
        name ->
            before.contains(name) ? renamed.get(before.indexOf(name)).name().orElse(name) : name;
    return Warnings.of(
        result.notices().stream()
            .map(
                notice ->
                    notice.subject().kind() == Subject.Kind.SURFACES
                        ? notice.about(
                            Subject.Kind.SURFACES.of(
                                notice.subject().names().stream().map(after).toArray()))
                        : notice)
            .toList());
  }
}
