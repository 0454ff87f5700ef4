package org.echosphere.views.internal;

import java.util.Optional;
import org.echosphere.api.Descriptor;
import org.echosphere.ui.AnalysisView;

/** A view whose name and place are fixed when it is made. */
abstract class BuiltInView implements AnalysisView {
  private final Descriptor descriptor;
  private final Region region;
  private final int rank;

  BuiltInView(String id, String name, String description, Region region, int rank) {
    descriptor = Descriptor.of(id, name, description, "");
    this.region = region;
    this.rank = rank;
  }

  @Override
  public Descriptor descriptor() {
    return descriptor;
  }

  @Override
  public Region region() {
    return region;
  }

  @Override
  public Optional<String> icon() {
    return Optional.of("platform:/plugin/org.echosphere.views/icons/" + descriptor.id() + ".svg");
  }

  @Override
  public int rank() {
    return rank;
  }
}
