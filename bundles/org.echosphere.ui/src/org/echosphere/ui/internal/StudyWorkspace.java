package org.echosphere.ui.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.figures.Emphasis;
import org.echosphere.figures.PathFilter;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.echosphere.ui.internal.forms.ParameterField;
import org.echosphere.ui.internal.forms.SettingLabels;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;

/** The one open study, its file, and the selection. */
public final class StudyWorkspace implements Workspace {
  private final Engine engine;
  private final Documents documents;
  private final PartLayout layout;
  private final List<Consumer<WorkspaceState>> listeners = new CopyOnWriteArrayList<>();
  private final ResultUpdater updater;
  private final BackgroundJob fileWork;
  private final RecentFiles recent = new RecentFiles();
  private final PathSelection selection = new PathSelection();
  private final UndoHistory history = new UndoHistory(this::change);
  private @Nullable Study study;
  private StudyFile file = StudyOpener.Opened.NOTHING.file();

  /** What comes back if the user will not say which hardware a new file has. */
  private StudyOpener.Opened previous = StudyOpener.Opened.NOTHING;

  private int compared = -1;
  private boolean askedForProfiles;
  private String fileError = "";
  private String notice = "";

  StudyWorkspace(Engine engine, Documents documents, Display display, PartLayout layout) {
    this.engine = engine;
    this.documents = documents;
    this.layout = layout;
    updater = new ResultUpdater(engine, documents, display, this::announce, this::askForProfiles);
    fileWork = new BackgroundJob(display, this::complain);
  }

  @Override
  public Engine engine() {
    return engine;
  }

  @Override
  public Documents documents() {
    return documents;
  }

  @Override
  public String labelOf(String key) {
    return SettingLabels.of(key);
  }

  String faultyKey() {
    return updater.faultyKey();
  }

  PartLayout layout() {
    return layout;
  }

  RecentFiles recent() {
    return recent;
  }

  UndoHistory history() {
    return history;
  }

  /** The worker whose progress is shown. */
  BackgroundJob activeWorker() {
    return fileWork.isBusy() ? fileWork : updater.worker();
  }

  @Override
  public WorkspaceState state() {
    Study now = study;
    Result found = updater.result();
    Result result =
        found == null || now == null ? found : now.series().withNames(found, now.stand());
    Emphasis emphasis = selection.in(result);
    return new WorkspaceState(
        now,
        file.path(),
        !file.holds(now),
        updater.setup(),
        result,
        updater.truth(),
        emphasis.path(),
        activeWorker().isBusy(),
        fileError.isEmpty() ? updater.error() : fileError,
        updater.insight(emphasis, now == null ? Settings.NONE : now.settings(), notice));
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
    open(
        () -> {
          StudyOpener.Opened opened = new StudyOpener(engine, documents).read(inputs);
          recent.add(inputs);
          return opened;
        });
  }

  void open(Supplier<StudyOpener.Opened> reading) {
    if (mayDiscard()) {
      inBackground(
          "Opening",
          () -> {
            StudyOpener.Opened opened = reading.get();
            return () -> replace(opened);
          });
    }
  }

  @Override
  public void open(Study opened) {
    if (mayDiscard()) {
      replace(StudyOpener.Opened.unsaved(opened));
    }
  }

  @Override
  public void add(List<Path> inputs) {
    Study shown = requireNonNull(study, "No study is open");
    inBackground(
        "Adding measurements",
        () -> {
          List<Study> more = new StudyOpener(engine, documents).more(shown, inputs);
          return () ->
              edit(
                  now ->
                      now.withMeasurements(
                          Stream.concat(now.measurements().stream(), more.stream()).toList(),
                          now.measurements().size()));
        });
  }

  /** Looks for the study's missing inputs under a folder. */
  void relocate(Path folder) {
    Study lost = requireNonNull(study);
    inBackground(
        "Looking for the inputs",
        () -> {
          Study found = lost.relocated(folder);
          return () -> edit(now -> now.equals(lost) ? found : now);
        });
  }

  void inBackground(String name, Supplier<Runnable> work) {
    fileError = "";
    notice = "";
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

  private void replace(StudyOpener.Opened opened) {
    fileWork.cancel();
    updater.reset();
    history.clear();
    selection.clear();
    previous = new StudyOpener.Opened(study, file);
    study = opened.study();

    file = opened.file();
    compared = -1;
    askedForProfiles = false;
    refresh();
  }

  @Override
  public void edit(UnaryOperator<Study> change) {
    Study before = study;
    Study after = before == null ? null : change.apply(before);
    if (before != null && after != null && !after.equals(before)) {
      history.record(before, after);
      change(after);
    }
  }

  private void change(Study after) {
    Study before = requireNonNull(study);
    study = after;
    notice = "";
    boolean switched =
        !after.inputs().equals(before.inputs()) || !Objects.equals(after.scene(), before.scene());
    if (switched) {
      updater.reset();
      askedForProfiles = false;
      previous = new StudyOpener.Opened(before, file);
    }
    int was = compared;
    if (after.series().others().size() != before.series().others().size()
        || after.series().surveys()) {
      compared = -1;
    } else if (compared == after.series().index()) {
      compared = before.series().index();
    }
    if (was == compared
        && ResultCache.key(after).equals(ResultCache.key(before))
        && after.settings().get(Keys.PHOTO).equals(before.settings().get(Keys.PHOTO))) {
      announce();
    } else {
      recompute();
    }
  }

  /** Computes the result again. What has not changed comes from the session's cache. */
  void refresh() {
    updater.forget();
    recompute();
  }

  private void recompute() {
    fileError = "";
    Optional.ofNullable(study).ifPresent(now -> updater.request(now, compared));
    announce();
  }

  void cancel() {
    fileWork.cancel();
    updater.cancel();
    announce();
  }

  @Override
  public void set(String key, String value) {
    edit(now -> now.with(Keys.changed(now.settings(), Map.of(key, value))));
  }

  @Override
  public void select(int index) {
    selection.path(updater.result(), index);
    announce();
  }

  @Override
  public void selectWall(int index) {
    selection.wall(updater.result(), index);
    announce();
  }

  @Override
  public void filter(PathFilter filter) {
    selection.filter(filter);
    announce();
  }

  @Override
  public void compareWith(int index) {
    edit(now -> index < 0 ? now : now.withMaps(true).withSurveys(false));
    compared =
        study != null && index < study.measurements().size() && index != study.series().index()
            ? index
            : -1;
    recompute();
  }

  @Override
  public void pin() {
    Result result = state().result();
    if (ResultCache.canPin(result)) {
      edit(now -> ResultCache.pin(now, requireNonNull(result)));
    }
  }

  @Override
  public void editProfile(boolean loudspeaker) {
    if (study != null) {
      dialogs().editProfile(loudspeaker);
    }
  }

  private void askForProfiles(Measurement measurement) {
    StudyOpener.Opened back = previous;
    if (askedForProfiles) {
      return;
    }
    askedForProfiles = true;
    if (!dialogs().chooseProfiles(measurement) && back.study() != null) {
      replace(back);
      previous = StudyOpener.Opened.NOTHING;
    }
  }

  /** Saves to the study's file, or asks for one. */
  boolean save(boolean underNewName) {
    ParameterField.commitTyping();
    Path target =
        underNewName || file.path() == null ? dialogs().whereToSave().orElse(null) : file.path();
    return target != null && saveAs(target);
  }

  @Override
  public boolean saveAs(Path target) {
    Study now = study;
    if (now == null) {
      return false;
    }
    try {
      file = StudyFile.written(now, target, documents);
    } catch (InputException e) {
      complain(BackgroundJob.describe(e));
      return false;
    }

    fileError = "";
    recent.add(List.of(target));
    announce();
    return true;
  }

  @Override
  public boolean close() {
    boolean closing = mayDiscard();
    if (closing) {
      replace(StudyOpener.Opened.NOTHING);
    }
    return closing;
  }

  private boolean mayDiscard() {
    ParameterField.commitTyping();
    return file.holds(study) || dialogs().mayDiscard(() -> save(false));
  }

  private StudyDialogs dialogs() {
    return new StudyDialogs(layout.shell(), this);
  }

  void complain(String message) {
    fileError = message;
    announce();
  }

  void tell(String message) {
    notice = message;
    announce();
  }

  private void announce() {
    listeners.forEach(listener -> listener.accept(state()));
  }
}
