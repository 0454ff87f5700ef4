package org.echosphere.io.text.internal;

import static org.echosphere.api.Text.format;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Notice;
import org.echosphere.api.Warnings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.MeasuredPosition;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.Scene;
import org.osgi.service.component.annotations.Component;

/** The service in front of the text formats. */
@Component
public final class TextDocuments implements Documents {
  static HardwareProfile profileFile(Path file) {
    if (FileNames.extension(file).equals("csv")) {
      throw new InputException(
          format(
              "%s lists elements, but not what the array is made of. Name it in a profile:"
                  + " {\"format\": 1, \"model\": \"rigid-sphere\", \"radius_m\": 0.042,"
                  + " \"elements\": \"%1$s\"}",
              FileNames.name(file)));
    }
    return ProfileFormat.read(parse(file), FileNames.stem(file), FileNames.folder(file), file);
  }

  private static JsonNode parse(Path file) {
    return JsonNode.parse(TextFile.read(file, false), FileNames.name(file));
  }

  @Override
  public HardwareProfile readProfile(Path file) {
    return profileFile(file);
  }

  @Override
  public HardwareProfile parseProfile(String json, String name, Path folder) {
    return ProfileFormat.read(JsonNode.parse(json, name), name, folder);
  }

  @Override
  public String profileText(HardwareProfile profile) {
    return JsonText.print(ProfileFormat.write(profile, null));
  }

  @Override
  public Scene readScene(Path file) {
    return StudyFormat.readScene(parse(file), FileNames.folder(file));
  }

  @Override
  public Study readStudy(Path file) {
    return StudyFormat.readStudy(parse(file), FileNames.folder(file));
  }

  @Override
  public String studyText(Study study, Path folder) {
    return JsonText.print(StudyFormat.write(study, folder));
  }

  @Override
  public String resultText(Result result) {
    return JsonText.print(ResultFormat.write(result, false));
  }

  @Override
  public List<Reflection> readReflections(Path file) {
    return ReflectionCsv.read(file);
  }

  @Override
  public List<Reflection> truthFor(List<Path> files) {
    if (files.isEmpty()) {
      return List.of();
    }
    Path folder = FileNames.folder(files.getFirst());
    String stem = FileNames.stem(files.getFirst());
    // A bare truth.csv belongs to the input that simulate calls "responses", and to no other.
    Path truth =
        stem.equals("responses")
            ? folder.resolve("truth.csv")
            : FileNames.name(folder).equals("responses")
                ? folder.resolveSibling("truth.csv")
                : folder.resolve(stem + ".truth.csv");
    try {
      return readReflections(Files.exists(truth) ? truth : folder.resolve(stem + ".truth.csv"));
    } catch (InputException absentOrUnreadable) {
      return List.of();
    }
  }

  @Override
  public List<MeasuredPosition.Entry> readPositions(Path file) {
    return PositionsCsv.read(file);
  }

  @Override
  public String sceneText(Scene scene, Path folder) {
    return JsonText.print(StudyFormat.write(scene, folder));
  }

  @Override
  public String tableText(List<List<String>> rows, char separator) {
    return Csv.text(rows, separator);
  }

  @Override
  public void readTable(Path file, Consumer<List<String>> rows) {
    Csv.read(file, rows);
  }

  @Override
  public String resultText(Result result, RoomParameters parameters) {
    return resultText(new Report("", result, List.of(), List.of(), List.of(), parameters));
  }

  @Override
  public String resultText(Report report) {
    Result result = report.result();
    Optional<RoomParameters> parameters = Optional.ofNullable(report.parameters());
    List<Notice> notices =
        parameters.stream()
            .flatMap(known -> known.notices().stream())
            .filter(notice -> !result.warnings().contains(notice.text()))
            .toList();
    JsonObject object = ResultFormat.write(result.withWarnings(Warnings.of(notices)), false);
    parameters.ifPresent(known -> object.add("parameters", ParameterFormat.means(known)));
    report.advice().ifPresent(advice -> AdviceFormat.write(advice, (RoomResult) result, object));
    return JsonText.print(object);
  }
}
