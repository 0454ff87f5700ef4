package org.echosphere.engine.internal.catalog;

import java.util.List;
import org.echosphere.api.Parameter;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.treatment.Limit;

/** The options that change what is made of a result, and not the result. */
public final class OutputOptions {
  private OutputOptions() {}

  /** Those of the figures. */
  public static List<Parameter> figures() {
    return List.of(
        Parameter.text(
            Keys.PHOTO.key(),
            "A 360° picture from the microphone's place to put behind the directions:"
                + " equirectangular, with the front in its middle"),
        Parameter.number(
                Keys.PHOTO_YAW.key(),
                "°",
                -360,
                360,
                "The azimuth at which the picture's middle lies")
            .orElse(0));
  }

  /** Those of the advice. */
  public static List<Parameter> treatment() {
    return List.of(
        Parameter.text(
                Keys.LIMIT.key(),
                "Up to MS after the direct sound, reflections should be below DB; as in EBU Tech"
                    + " 3276")
            .orElse(Limit.EBU.toString()),
        Parameter.number(
                Keys.DOWN_TO.key(),
                "Hz",
                50,
                8000,
                "The lowest frequency that a panel is sized for")
            .orElse(1000),
        Parameter.text(
            Keys.ABSORB.key(),
            "Surfaces to try as treated; each bounce on one loses DB, or everything"));
  }

  /** Those of a report's first page. */
  public static List<Parameter> report() {
    return List.of(
        Parameter.text(Keys.PROJECT.key(), "The project, for the report"),
        Parameter.text(Keys.CLIENT.key(), "Whom the report is for"),
        Parameter.text(Keys.AUTHOR.key(), "Who signs it"),
        Parameter.text(Keys.LOGO.key(), "A PNG or JPEG picture for its head"),
        Parameter.text(Keys.COMMENTS.key(), "Your own words for its first page"));
  }
}
