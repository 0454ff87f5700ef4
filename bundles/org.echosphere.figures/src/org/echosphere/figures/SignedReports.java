package org.echosphere.figures;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.report.Cover;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.table.DataTable;
import org.echosphere.api.treatment.Advice;
import org.jspecify.annotations.Nullable;

/** Completes a report for a client: with the advice, a first page, and the settings in words. */
public final class SignedReports {
  private SignedReports() {}

  /**
   * A report with advice. Its rooms and its directions of arrival then show the panels.
   *
   * @param setup null for a survey
   */
  public static Report advised(Report report, Advice advice, @Nullable Setup setup) {
    return report.with(
        advice,
        report.figures().stream()
            .<Figure>map(
                figure ->
                    switch (figure) {
                      case RoomFigure room -> room.with(advice.panels());
                      case DirectionFigure directions when !directions.radiation() ->
                          directions.with(advice.panels());
                      case Chart chart
                          when chart.id().equals(ResponseCurves.ID)
                              && setup != null
                              && report.result() instanceof ReflectionMap map ->
                          EarlyResponse.of(setup, map)
                              .map(
                                  early ->
                                      early.advised(
                                          ResponseCurves.of(setup)
                                              .chart(
                                                  early.span(advice),
                                                  true,
                                                  map,
                                                  List.of(),
                                                  new Emphasis(PathFilter.CLAIMED, -1, -1)),
                                          map,
                                          advice))
                              .orElse(chart);
                      default -> figure;
                    })
            .toList());
  }

  /**
   * A report with the first page that some settings give.
   *
   * @throws InputException if the logo cannot be used
   */
  public static Report signed(Report report, Engine engine, Settings settings) {
    Map<String, Parameter> known = new HashMap<>();
    Stream.concat(
            Arrays.stream(Engine.Stage.values()).map(engine::options),
            Stream.of(engine.surveyOptions(), engine.parameterOptions(), engine.treatmentOptions()))
        .flatMap(List::stream)
        .forEach(option -> known.put(option.key(), option));
    engine.catalog().kinds().values().stream()
        .flatMap(kind -> engine.catalog().all(kind).stream())
        .map(Catalog.Entry::descriptor)
        .forEach(
            service ->
                service
                    .parameters()
                    .forEach(
                        parameter -> known.put(service.id() + "." + parameter.key(), parameter)));
    Settings used =
        report
            .result()
            .settings()
            .with(report.advice().map(Advice::settings).orElse(Settings.NONE));
    return report.with(
        Cover.of(settings),
        new DataTable.Builder<>(List.copyOf(used.values().keySet()))
            .text(
                "setting",
                "Setting",
                key ->
                    known.containsKey(key) ? known.get(key).description().split(";", -1)[0] : key)
            .text("value", "Value", key -> value(key, used.get(key).orElseThrow(), known.get(key)))
            .text("key", "Key", key -> key)
            .build());
  }

  /** A file stands by its name, since its folder is no concern of the reader's. */
  private static String value(String key, String value, @Nullable Parameter parameter) {
    boolean file =
        Stream.concat(Keys.FILES.stream(), Keys.PROFILES.stream())
            .anyMatch(one -> one.key().equals(key));
    return file || parameter == null
        ? file ? value.replaceFirst(".*[/\\\\]", "") : value
        : ((parameter.type() == Parameter.Type.RANGE ? value.replace(":", " to ") : value)
                + " "
                + parameter.unit())
            .strip();
  }
}
