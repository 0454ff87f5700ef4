package org.echosphere.export.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.echosphere.api.Descriptor;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.osgi.service.component.annotations.Component;

/** Figures as vector graphics. */
@Component
public final class SvgExporter implements Exporter {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("svg", "SVG drawing", "The figures as vector graphics", "");
  }

  @Override
  public boolean drawsFigures() {
    return true;
  }

  @Override
  public byte[] export(Report report) {
    return SvgSurface.of(report).getBytes(UTF_8);
  }
}
