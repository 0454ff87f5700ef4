package org.echosphere.ui.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.internal.FileNames;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.math.internal.Statistics;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;

/** The one open study, its file, and the selection. */
public final class StudyWorkspace implements Workspace {
  private final Engine engine;
  private final Documents documents;
  private final PartLayout layout;
  private final List<Consumer<WorkspaceState>> listeners = new CopyOnWriteArrayList<>();
  private final Computation computation;
  private final Worker fileWork;
  private final RecentFiles recent = new RecentFiles();
  private @Nullable Study study;
  private @Nullable Study saved;
  private @Nullable Path file;
  private @Nullable Reflection selected;
  private boolean askedForProfiles;
  private String fileError = "";

  StudyWorkspace(Engine engine, Documents documents, Display display, PartLayout layout) {
    this.engine = engine;
    this.documents = documents;
    this.layout = layout;
    computation = new Computation(engine, documents, display, this::announce, this::askForProfiles);
    fileWork = new Worker(display, this::complain);
  }

  @Override
  public Engine engine() {
    return engine;
  }

  @Override
  public Documents documents() {
    return documents;
  }

  String faultyKey() {
    return computation.faultyKey();
  }

  PartLayout layout() {
    return layout;
  }

  RecentFiles recent() {
    return recent;
  }

  /** The worker whose progress is shown. */
  Worker activeWorker() {
    return fileWork.isBusy() ? fileWork : computation.worker();
  }

  @Override
  public WorkspaceState state() {
    Result result = computation.result();
    return new WorkspaceState(
        study,
        file,
        !Objects.equals(study, saved),
        computation.setup(),
        result,
        computation.truth(),
        result == null ? -1 : nearestToSelected(result.reflections()),
        activeWorker().isBusy(),
        fileError.isEmpty() ? computation.error() : fileError);
  }

  /** The selection follows its reflection from one result to the next. */
  private int nearestToSelected(List<Reflection> reflections) {
    Reflection last = selected;
    if (last == null || reflections.isEmpty()) {
      return -1;
    }
    double[] nearness =
        reflections.stream()
            .mapToDouble(
                path ->
                    1
                        - Math.abs(path.delayMs() - last.delayMs()) / 0.3
                        - path.doa().angleDeg(last.doa()) / 10)
            .toArray();
    return nearness[Statistics.argMax(nearness)] > 0 ? Statistics.argMax(nearness) : -1;
  }

  @Override
  public void listen(Widget owner, Consumer<WorkspaceState> listener) {
    Consumer<WorkspaceState> guarded =
        state -> {
          if (!owner.isDisposed()) {
            listener.accept(state);
          }
        };
    listeners.add(guarded);
    owner.addDisposeListener(event -> listeners.remove(guarded));
    listener.accept(state());
  }

  @Override
  public void showViews() {
    layout.show();
  }

  @Override
  public void open(List<Path> inputs) {
    if (!mayDiscard()) {
      return;
    }
    String extension = inputs.size() == 1 ? FileNames.extension(inputs.getFirst()) : "";
    inBackground(
        "Opening",
        () -> {
          Path first = inputs.getFirst().toAbsolutePath();
          boolean isStudy = extension.equals(Study.EXTENSION);
          Study read =
              isStudy
                  ? documents.readStudy(first)
                  : extension.equals("json")
                      ? Study.of(documents.readScene(first), Settings.NONE)
                      : Study.of(engine.files(inputs), Settings.NONE);
          // Inputs that were moved along with their study are found without asking.
          Study found = isStudy ? read.relocated(FileNames.folder(first)) : read;
          recent.add(inputs);
          return () -> replace(found, read, isStudy ? first : null);
        });
  }

  @Override
  public void open(Study opened) {
    if (mayDiscard()) {
      replace(opened, opened, null);
    }
  }

  /** Looks for the study's missing inputs under a folder. */
  void relocate(Path folder) {
    Study lost = study;
    if (lost == null) {
      return;
    }
    inBackground(
        "Looking for the inputs",
        () -> {
          List<Study.Input> found = lost.relocated(folder).inputs();
          return () ->
              edit(
                  now ->
                      new Study(
                          found,
                          now.scene(),
                          now.profiles(),
                          now.settings(),
                          now.maps(),
                          now.pinned()));
        });
  }

  void inBackground(String name, Supplier<Runnable> work) {
    fileError = "";
    fileWork.start(
        name,
        progress -> {
          Runnable then = work.get();
          return () -> {
            then.run();
            announce();
          };
        });
    announce();
  }

  private void replace(@Nullable Study opened, @Nullable Study asSaved, @Nullable Path source) {
    fileWork.cancel();
    computation.reset();
    study = opened;
    saved = asSaved;
    file = source;
    selected = null;
    askedForProfiles = false;
    refresh();
  }

  @Override
  public void edit(UnaryOperator<Study> change) {
    Study before = study;
    if (before == null) {
      return;
    }
    Study after = change.apply(before);
    study = after;
    if (!after.inputs().equals(before.inputs()) || !Objects.equals(after.scene(), before.scene())) {
      computation.reset();
    }
    if (after.withPinned(before.pinned()).equals(before)) {
      announce();
    } else {
      refresh();
    }
  }

  /** Computes the result again. What has not changed comes from the session's cache. */
  void refresh() {
    fileError = "";
    Optional.ofNullable(study).ifPresent(computation::request);
    announce();
  }

  void cancel() {
    fileWork.cancel();
    computation.cancel();
    announce();
  }

  @Override
  public void set(String key, String value) {
    edit(now -> now.with(Keys.changed(now.settings(), Map.of(key, value))));
  }

  @Override
  public void select(int index) {
    Result result = computation.result();
    selected =
        result == null || index < 0 || index >= result.reflections().size()
            ? null
            : result.reflections().get(index);
    announce();
  }

  @Override
  public void pin() {
    Result result = computation.result();
    if (result == null) {
      return;
    }
    String label =
        Stream.of(result instanceof ReflectionMap ? Keys.MAPPER : Keys.SMOOTHING, Keys.ESTIMATOR)
            .flatMap(key -> result.settings().get(key).stream())
            .collect(Collectors.joining(", "));
    edit(
        now ->
            now.withPinned(
                Stream.concat(now.pinned().stream(), Stream.of(new Study.Pinned(label, result)))
                    .toList()));
  }

  @Override
  public void editProfile(boolean loudspeaker) {
    if (study != null) {
      dialogs().editProfile(loudspeaker);
    }
  }

  private void askForProfiles(Measurement measurement) {
    if (askedForProfiles) {
      return;
    }
    askedForProfiles = true;
    dialogs().chooseProfiles(measurement);
  }

  /** Saves to the study's file, or asks for one. */
  boolean save(boolean underNewName) {
    Path target = underNewName || file == null ? dialogs().whereToSave().orElse(null) : file;
    return target != null && saveAs(target);
  }

  @Override
  public boolean saveAs(Path target) {
    Study now = study;
    if (now == null) {
      return false;
    }
    try {
      new OutputFiles(now.allFiles())
          .write(target, documents.studyText(now, FileNames.folder(target)).getBytes(UTF_8));
    } catch (InputException e) {
      complain(Worker.describe(e));
      return false;
    }
    saved = now;
    file = target.toAbsolutePath();
    fileError = "";
    recent.add(List.of(target));
    announce();
    return true;
  }

  @Override
  public boolean close() {
    boolean closing = mayDiscard();
    if (closing) {
      replace(null, null, null);
    }
    return closing;
  }

  private boolean mayDiscard() {
    return Objects.equals(study, saved) || dialogs().mayDiscard(() -> save(false));
  }

  private StudyDialogs dialogs() {
    return new StudyDialogs(layout.shell(), this);
  }

  private void complain(String message) {
    fileError = message;
    announce();
  }

  private void announce() {
    listeners.forEach(listener -> listener.accept(state()));
  }
}
