package org.echosphere.api;

/** The input holds several measurements where one is needed. The cure depends on the front. */
public final class SeveralMeasurementsException extends InputException {
  private static final long serialVersionUID = 1L;

  private final String opening;

  /** A fault whose message is an opening that ends in "or", and then the command line's cure. */
  public SeveralMeasurementsException(String opening, String commands) {
    super(opening + " " + commands + ".");
    this.opening = opening;
  }

  /** The message with another front's way to take all measurements. */
  public String withCure(String cure) {
    return opening + " " + cure + ".";
  }
}
