package org.echosphere.io.mat.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The responses, and the variables that stand beside them in the same struct. */
record StructFields(Map<String, MatVariable> variables, String responses) {
  MatVariable samples() {
    return requireNonNull(variables.get(responses));
  }

  /** The responses' own name, without the structs around it. */
  String field() {
    return responses.substring(responses.lastIndexOf('.') + 1);
  }

  Optional<MatVariable> find(String field) {
    return Optional.ofNullable(
        variables.get(responses.substring(0, responses.lastIndexOf('.') + 1) + field));
  }

  double[] numbers(String field) throws IOException {
    Optional<MatVariable> variable =
        find(field).filter(found -> found.kind().equals(MatVariable.NUMERIC));
    return variable.isPresent() ? variable.get().array().flat() : new double[0];
  }

  double number(String field) throws IOException {
    return Arrays.stream(numbers(field)).average().orElse(Double.NaN);
  }

  /** A field's text in lower case; empty if it has none. */
  String text(String field) throws IOException {
    Optional<MatVariable> variable =
        find(field).filter(found -> found.kind().equals(MatVariable.TEXT));
    return variable.isPresent() ? variable.get().text().toLowerCase(Locale.ROOT) : "";
  }
}
