package org.echosphere.api;

import java.util.List;

/**
 * How a service describes itself.
 *
 * @param id lower-case letters, digits and hyphens; users type it
 * @param description one line
 * @param citation the literature behind the method, or empty
 */
public record Descriptor(
    String id, String name, String description, String citation, List<Parameter> parameters) {
  /** Checks the id and copies the list. */
  public Descriptor {
    if (!id.matches("[a-z0-9][a-z0-9-]*")) {
      throw new IllegalArgumentException(
          "The id '" + id + "' may hold only lower-case letters, digits and hyphens");
    }
    parameters = List.copyOf(parameters);
  }

  /** A description with its parameters in the order that forms show them. */
  public static Descriptor of(
      String id, String name, String description, String citation, Parameter... parameters) {
    return new Descriptor(id, name, description, citation, List.of(parameters));
  }

  /** Whether a key is that of one of its parameters, as {@code id.parameter}. */
  public boolean hasSetting(String key) {
    return parameters.stream().anyMatch(parameter -> key.equals(id + "." + parameter.key()));
  }
}
