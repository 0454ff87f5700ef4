package org.echosphere.room.internal;

import java.util.List;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Progress;
import org.echosphere.api.drawing.Site;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.RoomSurveyor;
import org.echosphere.math.Gaussian;
import org.osgi.service.component.annotations.Component;

/** Fits one room of flat faces to all paths of all positions together. */
@Component
public final class JointRoomSurveyor implements RoomSurveyor {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "joint",
        "Joint mirror images",
        "One room for all paths of all positions, higher orders included",
        "",
        MirrorWallFinder.TOLERANCE,
        MirrorWallFinder.WEAKEST.orElse(-30));
  }

  @Override
  public RoomSurvey survey(List<Heard> positions, Arguments arguments, Progress progress) {
    return new SurveyFit(positions, arguments.number("tolerance") / Gaussian.CONE_95, progress)
        .survey(arguments.number("weakest"));
  }

  @Override
  public RoomSurveyor at(Site site) {
    return new DrawingSurveyor(this, site);
  }
}
