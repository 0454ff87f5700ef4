package org.echosphere.api.report;

import java.util.List;
import org.echosphere.api.analysis.Result;

/**
 * What an exporter writes.
 *
 * @param title user's text, which must stay text in every format
 */
public record Report(String title, Result result, List<Figure> figures) {
  /** Copies the list. */
  public Report {
    figures = List.copyOf(figures);
  }
}
