package org.echosphere.export.internal;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.report.Cover;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.table.TreatmentTables;
import org.echosphere.api.treatment.Advice;
import org.echosphere.api.treatment.Verdict;

/** A report's first page: whom it is for, the verdict, a picture, and what to do. */
record FirstPage(Report report) {
  private static final int MOST_FINDINGS = 2;

  /** Its picture, which the later pages then leave out. */
  Optional<Figure> picture() {
    return report.figures().stream()
        .filter(
            figure ->
                figure.id().equals("room")
                    && report.result() instanceof RoomResult room
                    && !room.walls().isEmpty())
        .findFirst()
        .or(() -> report.figures().stream().findFirst());
  }

  String html(int warnings) {
    Cover cover = report.cover();
    String subject =
        switch (report.result()) {
              case RoomSurvey survey -> "Survey of ";
              case RoomParameters own -> "Room parameters of ";
              default -> "Early reflections of ";
            }
            + report.title();
    StringBuilder page = new StringBuilder("<section class=\"first\">");
    page.append(
        cover.logo().isEmpty()
            ? ""
            : "<img class=\"logo\" alt=\"Logo\" src=\""
                + MarkupEscaping.escape(cover.logo())
                + "\">");
    page.append(Html.tag("h1", cover.project().isEmpty() ? subject : cover.project()));
    page.append(
        Html.list(
            Stream.of(
                    Map.entry("Subject", cover.project().isEmpty() ? "" : subject),
                    Map.entry("Client", cover.client()),
                    Map.entry("Author", cover.author()),
                    Map.entry("Date", LocalDate.now(ZoneId.systemDefault()).toString()))
                .filter(fact -> !fact.getValue().isEmpty())
                .toList()));
    report
        .advice()
        .ifPresentOrElse(
            advice -> page.append(Html.tag("h2", "Verdict")).append(verdicts(advice.verdicts())),
            () ->
                page.append(
                    Html.bullets(
                        "In short",
                        "findings",
                        report.result() instanceof RoomResult room
                            ? room.summary().stream().limit(MOST_FINDINGS).toList()
                            : List.of())));
    page.append(
        warnings == 0
            ? ""
            : Html.tag(
                "p",
                "There "
                    + (warnings == 1 ? "is a warning" : "are " + warnings + " warnings")
                    + " to bear in mind, on the next page."));
    picture().ifPresent(figure -> page.append(Html.figure(report, figure)));
    report.advice().ifPresent(advice -> page.append(recommendations(advice)));
    if (!cover.comments().isEmpty()) {
      page.append(Html.tag("h2", "Comments"));
      cover
          .comments()
          .lines()
          .filter(line -> !line.isBlank())
          .forEach(line -> page.append(Html.tag("p", line)));
    }
    page.append(
        cover.author().isEmpty()
            ? ""
            : "<div class=\"signature\">" + MarkupEscaping.escape(cover.author()) + "</div>");
    return page.append("</section>\n").toString();
  }

  static String verdicts(List<Verdict> verdicts) {
    return verdicts.stream()
        .map(
            verdict ->
                "<p class=\"verdict "
                    + verdict.outcome().word()
                    + "\">"
                    + MarkupEscaping.escape(verdict.text())
                    + "</p>\n")
        .collect(Collectors.joining());
  }

  private String recommendations(Advice advice) {
    String panels =
        Html.table(
            "Recommended absorbers",
            TreatmentTables.panels(advice, ((RoomResult) report.result()).walls()));
    return panels + (panels.isEmpty() ? "" : Html.tag("p", advice.sizing()));
  }
}
