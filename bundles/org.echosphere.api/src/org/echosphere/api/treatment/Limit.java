package org.echosphere.api.treatment;

import org.echosphere.api.InputException;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Keys;

/**
 * The level that early reflections should stay below.
 *
 * @param withinMs after the direct sound
 * @param levelDb over the direct sound's
 */
public record Limit(double withinMs, double levelDb) {
  /** That of EBU Tech 3276, section 2.2. */
  public static final Limit EBU = new Limit(15, -10);

  /**
   * Reads MS:DB.
   *
   * @throws InputException if the text is no limit
   */
  public static Limit parse(String text) {
    String label = Keys.LIMIT.toString();
    String[] parts = text.split(":", -1);
    Limit limit =
        parts.length == 2
            ? new Limit(Text.parseNumber(label, parts[0]), Text.parseNumber(label, parts[1]))
            : new Limit(0, 0);
    if (!(limit.withinMs > 0
        && limit.withinMs <= 1000
        && limit.levelDb <= 0
        && limit.levelDb >= -60)) {
      throw Keys.LIMIT.fault(
          "is "
              + Text.quote(text)
              + ", but must be a time of up to 1000 ms and a level from -60 to 0 dB, such as "
              + EBU
              + ".");
    }
    return limit;
  }

  @Override
  public String toString() {
    return Text.number(withinMs) + ":" + Text.number(levelDb);
  }
}
