package org.echosphere.export.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.echosphere.api.Descriptor;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The result, as {@code --json} prints it. */
@Component
public final class JsonExporter implements Exporter {
  private final Documents documents;

  /** An exporter that formats with this service. */
  @Activate
  public JsonExporter(@Reference Documents documents) {
    this.documents = documents;
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("json", "JSON result", "The whole result with its settings", "");
  }

  @Override
  public byte[] export(Report report) {
    return documents.resultText(report).getBytes(UTF_8);
  }
}
