package org.echosphere.api.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.drawing.Site;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Scene;
import org.echosphere.api.room.Simulator;
import org.echosphere.api.treatment.Advice;
import org.osgi.annotation.versioning.ProviderType;

/** Finds the services, chooses defaults and runs the stages. */
@ProviderType
public interface Engine {
  /** The groups of options. */
  enum Stage {
    /** Hardware and air; they apply to every run. */
    SETUP,
    /** The analysis of one window. */
    ANALYZE,
    /** The map of the whole early response. */
    MAP
  }

  /** The installed services. */
  Catalog catalog();

  /** The options of a stage, with the choices that are installed now. */
  List<Parameter> options(Stage stage);

  /**
   * Refuses settings with an unknown key, an unacceptable value or a missing service, whatever the
   * measurement.
   */
  void check(Settings settings);

  /** The keys of a scene, with the profiles first. */
  List<Parameter> sceneOptions();

  /**
   * Builds and checks a device.
   *
   * @param channels how many the measurement has, or 0
   */
  Hardware hardware(HardwareProfile profile, int channels);

  /**
   * The ids of the installed microphone or loudspeaker profiles that can have this many channels.
   */
  List<String> fittingProfiles(int channels, boolean loudspeaker);

  /** The files that a user means by these files and folders, in natural order. */
  List<Path> files(List<Path> inputs);

  /** A session on files. Nothing is read until it is needed. */
  Session open(List<Path> inputs);

  /** A session on a measurement in memory. */
  Session open(Measurement measurement);

  /** The options of a survey, besides those of the stages that map each position. */
  List<Parameter> surveyOptions();

  /**
   * Finds one room from several measurements. They are mapped on all cores, and each core holds
   * one's signals at a time. One that fails is left out, unless all do.
   */
  RoomSurvey survey(List<MeasuredPosition> positions, Settings settings, Progress progress);

  /** The options that change only figures. */
  List<Parameter> figureOptions();

  /** The options of the room parameters, besides those of the setup. */
  List<Parameter> parameterOptions();

  /**
   * The room parameters of several measurements, on all cores. One that fails is left out, unless
   * all do.
   */
  RoomParameters parameters(List<MeasuredPosition> positions, Settings settings, Progress progress);

  /** Simulates a scene. */
  Simulator.Simulation simulate(Scene scene, Progress progress);

  /**
   * The drawing that some settings name, with the microphone's place in it. The last one is kept.
   *
   * @throws InputException if it cannot be read
   */
  Optional<Site> site(Settings settings);

  /** The options of the advice on a room. */
  List<Parameter> treatmentOptions();

  /** The options of a report's first page. */
  List<Parameter> reportOptions();

  /**
   * The advice on all positions of a survey, whose surfaces have the names that the settings use.
   */
  Advice advise(RoomSurvey survey, Settings settings);

  /**
   * The room parameters to show beside a survey, if the first of its measurements that can be read
   * is long enough to give any.
   */
  default Optional<RoomParameters> parametersIfAny(
      List<MeasuredPosition> positions, Settings settings, Progress progress) {
    for (MeasuredPosition position : positions) {
      try {
        return position
            .session()
            .get()
            .parametersIfAny(settings.with(position.settings()), progress)
            .map(any -> parameters(positions, settings, progress));
      } catch (InputException leftOutOfTheSurveyToo) {
        progress.report("Measuring the decays", 0);
      }
    }
    return Optional.empty();
  }
}
