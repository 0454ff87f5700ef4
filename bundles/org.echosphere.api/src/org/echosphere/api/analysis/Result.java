package org.echosphere.api.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echosphere.api.Notice;
import org.echosphere.api.Settings;
import org.echosphere.api.Warnings;
import org.osgi.annotation.versioning.ProviderType;

/** What an analysis or a mapping found. It is plain data, and holds no samples. */
@ProviderType
public interface Result {
  /** Every value used, enough to repeat the run. */
  Settings settings();

  /** Sorted by delay. */
  List<Reflection> reflections();

  /** What the user should know, in words. */
  List<String> warnings();

  /** The warnings as data, in the same order. */
  default List<Notice> notices() {
    return Warnings.notices(warnings());
  }

  /** This result with more warnings in front. */
  Result withWarnings(List<String> more);

  /** The path that was judged to be the direct sound, if there is one. */
  default Optional<Reflection> direct() {
    return reflections().stream()
        .filter(path -> path.kind().equals(Optional.of(Reflection.Kind.DIRECT)))
        .findFirst();
  }

  /**
   * The indices of the reflections that are listed by default: a map's claimed ones, and all of a
   * window's or where none is claimed.
   */
  default List<Integer> listed() {
    boolean all =
        this instanceof Analysis || reflections().stream().noneMatch(Reflection::isClaimed);
    return IntStream.range(0, reflections().size())
        .filter(i -> all || reflections().get(i).isClaimed())
        .boxed()
        .toList();
  }
}
