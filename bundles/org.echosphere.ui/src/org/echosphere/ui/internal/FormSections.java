package org.echosphere.ui.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.echosphere.api.Parameter;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.DirectionEstimator;
import org.echosphere.api.analysis.Focusing;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.SourceCounter;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.measurement.Deconvolver;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.room.ReflectionMapper;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomSurveyor;
import org.echosphere.api.room.WallFinder;
import org.echosphere.api.treatment.Criterion;
import org.echosphere.api.treatment.PanelPlanner;
import org.echosphere.api.treatment.PathRemover;
import org.echosphere.ui.internal.forms.ParameterForm;
import org.jspecify.annotations.Nullable;

/**
 * Which settings the form shows: those that apply, with the usual ones open and the rest folded.
 */
final class FormSections {
  private static final List<Setting<?>> USUAL =
      List.of(
          Keys.SMOOTHING,
          Keys.WINDOW,
          Keys.BAND,
          Keys.FREQUENCY,
          Keys.COUNT,
          Keys.UNTIL,
          Keys.DISTANCE,
          Keys.MODEL,
          Keys.MIC_AT,
          Keys.MIC,
          Keys.MOUNTING,
          Keys.SPEAKER,
          Keys.PHOTO);
  private static final List<Setting<?>> OF_DRIVERS =
      List.of(Keys.SPEAKER, Keys.SPEAKER_ORDER, Keys.BEAM, Keys.EXCLUDE_DRIVERS);
  private static final List<Setting<?>> OF_SPHERES =
      List.of(Keys.MIC_ORDER, Keys.REGULARISATION, Keys.MAX_GAIN, Keys.WHITEN);
  private static final List<Setting<?>> OF_RECORDINGS = List.of(Keys.LOOPBACK, Keys.DECONVOLVER);
  private static final List<Setting<?>> OF_FILES = List.of(Keys.READER, Keys.SWEEP, Keys.CHANNELS);

  private final Engine engine;

  /** The profiles that fit some channels at one end, among those installed. */
  private final Map<List<?>, List<String>> fitting = new HashMap<>();

  FormSections(Engine engine) {
    this.engine = engine;
  }

  List<ParameterForm.Section> of(Study study, @Nullable Setup setup, Settings used) {
    boolean maps = study.maps() || study.series().surveys();
    // A mapper that analyses windows reports their settings; it chooses the window and the count
    // itself.
    boolean mapsByWindows = used.has(Keys.MAPPER) && used.has(Keys.SMOOTHING);
    List<Parameter> method =
        new ArrayList<>(study.series().surveys() ? engine.surveyOptions() : List.of());
    method.addAll(maps ? engine.options(Engine.Stage.MAP) : List.of());
    engine.options(Engine.Stage.ANALYZE).stream()
        .filter(option -> !maps || mapsByWindows && !isAmong(Keys.OF_ONE_WINDOW, option))
        .forEach(method::add);
    List<Parameter> methods =
        method.stream().filter(option -> applies(option, study, setup)).toList();
    List<Parameter> hardware =
        Stream.of(engine.options(Engine.Stage.SETUP), engine.figureOptions())
            .flatMap(List::stream)
            .filter(option -> applies(option, study, setup))
            .map(option -> offering(option, study, setup))
            .toList();
    Set<String> ids = new HashSet<>();
    for (Parameter option : methods) {
      if (!option.choices().isEmpty()) {
        Optional<String> chosen =
            study.settings().get(option.key()).or(() -> used.get(option.key()));
        ids.addAll(List.of(chosen.orElse(option.defaultValue()).split("\\+")));
      }
    }
    Predicate<Parameter> isUsual = option -> isAmong(USUAL, option);
    Stream<Parameter> usual = Stream.concat(methods.stream(), hardware.stream()).filter(isUsual);
    Stream<Parameter> ofMethod =
        Stream.concat(
            methods.stream().filter(isUsual.negate()), engine.parameterOptions().stream());
    Stream<Parameter> ofRecording = hardware.stream().filter(isUsual.negate());
    List<ParameterForm.Section> sections = new ArrayList<>();
    sections.add(new ParameterForm.Section("", "", usual.toList()));
    sections.add(new ParameterForm.Section("Method", "", ofMethod.toList(), true));
    sections.add(new ParameterForm.Section("Recording and air", "", ofRecording.toList(), true));
    if (maps) {
      sections.add(new ParameterForm.Section("Treatment", "", engine.treatmentOptions(), true));
    }
    sections.add(new ParameterForm.Section("Report", "", engine.reportOptions(), true));
    Catalog catalog = engine.catalog();
    Stream.<Stream<? extends Catalog.Entry<?>>>of(
            Stream.of(
                    Focusing.class,
                    Smoothing.class,
                    DirectionEstimator.class,
                    SourceCounter.class,
                    ReflectionMapper.class,
                    WallFinder.class,
                    RoomSurveyor.class)
                .flatMap(kind -> catalog.all(kind).stream())
                .filter(entry -> ids.contains(entry.descriptor().id())),
            reader(catalog, study),
            catalog.all(Deconvolver.class).stream().filter(any -> study.settings().has(Keys.SWEEP)),
            catalog.all(RoomParameter.class).stream(),
            Stream.of(Criterion.class, PanelPlanner.class, PathRemover.class)
                .filter(any -> maps)
                .flatMap(kind -> catalog.all(kind).stream()),
            catalog.all(Exporter.class).stream())
        .flatMap(entries -> entries.map(Catalog.Entry::descriptor))
        .filter(service -> !service.parameters().isEmpty())
        .forEach(
            service ->
                sections.add(
                    new ParameterForm.Section(
                        service.name(), service.id() + ".", service.parameters(), true)));
    return sections;
  }

  private static boolean isAmong(List<Setting<?>> keys, Parameter option) {
    return keys.stream().anyMatch(key -> key.key().equals(option.key()));
  }

  /** A setting that the user has given always shows, so that it can be taken back. */
  private static boolean applies(Parameter option, Study study, @Nullable Setup setup) {
    return study.settings().get(option.key()).isPresent()
        || !(isAmong(OF_DRIVERS, option) && setup != null && setup.loudspeaker() == null
            || isAmong(OF_SPHERES, option) && setup != null && !setup.microphone().isSpherical()
            || isAmong(OF_RECORDINGS, option) && !study.settings().has(Keys.SWEEP)
            || isAmong(OF_FILES, option) && study.scene() != null
            || isAmong(Keys.OF_DRAWING, option)
                && !option.key().equals(Keys.MODEL.key())
                && (!study.settings().has(Keys.MODEL)
                    || option.key().equals(Keys.MODEL_SHA256.key()))
            || option.key().equals(Keys.PHOTO_YAW.key()) && !study.settings().has(Keys.PHOTO)
            || option.key().equals(Keys.WALL_FINDER.key()) && study.series().surveys());
  }

  /** A list of profiles with the study's own, and the installed ones that fit. */
  private Parameter offering(Parameter option, Study study, @Nullable Setup setup) {
    if (Keys.PROFILES.stream().noneMatch(end -> end.key().equals(option.key()))) {
      return option;
    }
    boolean loudspeaker = option.key().equals(Keys.SPEAKER.key());
    Hardware present =
        setup == null ? null : loudspeaker ? setup.loudspeaker() : setup.microphone();
    int channels = present == null ? 0 : present.calibration().channels().size();
    List<String> installed =
        fitting.computeIfAbsent(
            List.of(channels, loudspeaker, option.choices()),
            key ->
                present == null
                    ? engine.catalog().profileIds(loudspeaker)
                    : engine.fittingProfiles(channels, loudspeaker));
    Stream<String> own =
        study.profiles().entrySet().stream()
            .filter(
                entry ->
                    present == null
                        || List.of(0, channels).contains(entry.getValue().elements().size()))
            .map(Map.Entry::getKey)
            .sorted();
    // An empty list would make the field a text box.
    return option.among(
        Stream.of(
                own,
                installed.stream(),
                Stream.of(Parameter.AUTO).filter(any -> installed.isEmpty()))
            .flatMap(Function.identity())
            .distinct()
            .toList());
  }

  /** The study's reader; none if the chosen one is not installed. */
  private static Stream<Catalog.Entry<ResponseReader>> reader(Catalog catalog, Study study) {
    return study
        .settings()
        .get(Keys.READER)
        .map(
            id ->
                catalog.all(ResponseReader.class).stream()
                    .filter(entry -> entry.descriptor().id().equals(id)))
        .orElseGet(
            () ->
                study.files().stream().limit(1).flatMap(file -> catalog.readerFor(file).stream()));
  }
}
