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
import org.echosphere.api.Setting;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Series;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.figures.Emphasis;
import org.echosphere.figures.PathFilter;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.echosphere.ui.internal.forms.SettingLabels;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;

/** The one open study, and the selection. */
public final class StudyWorkspace implements Workspace {
  /** A study has one report, and one limit. */
  private static final List<Setting<?>> OF_ALL_MEASUREMENTS =
      Stream.concat(Keys.OF_REPORT.stream(), Stream.of(Keys.LIMIT, Keys.DOWN_TO)).toList();

  private final Engine engine;
  private final Documents documents;
  private final PartLayout layout;
  private final List<Consumer<WorkspaceState>> listeners = new CopyOnWriteArrayList<>();
  private final ResultUpdater updater;
  private final BackgroundJob fileWork;
  private final StudyKeeper keeper;

  private final PathSelection selection = new PathSelection();
  private final UndoHistory history = new UndoHistory(this::change);
  private @Nullable Study study;

  /** What comes back if the user will not say which hardware a new file has. */
  private StudyOpener.Opened previous = StudyOpener.Opened.NOTHING;

  private boolean askedForProfiles;

  private String fileError = "";
  private String notice = "";

  StudyWorkspace(Engine engine, Documents documents, Display display, PartLayout layout) {
    this.engine = engine;
    this.documents = documents;
    this.layout = layout;
    updater = new ResultUpdater(engine, documents, display, this::updated, this::askForProfiles);
    fileWork = new BackgroundJob(display, this::complain);
    keeper = new StudyKeeper(this, documents, display);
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

  StudyKeeper keeper() {
    return keeper;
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
        keeper.file().path(),
        !keeper.file().holds(now),
        updater.setup(),
        result,
        updater.truth(),
        emphasis.path(),
        activeWorker().isBusy(),
        fileError.isEmpty() ? updater.error() : fileError,
        updater.insight(emphasis, now, notice));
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
  public void resume(List<Path> inputs) {
    layout.show(Perspective.START);
    if (!keeper.offerUnsaved()) {
      Optional.of(inputs)
          .filter(any -> !inputs.isEmpty())
          .or(() -> keeper.recent().lastStudy().map(List::of))
          .ifPresent(this::open);
    }
  }

  @Override
  public void open(List<Path> inputs) {
    open(
        () -> {
          StudyOpener.Opened opened = new StudyOpener(engine, documents).read(inputs);
          keeper.recent().add(inputs);
          return opened;
        });
  }

  void open(Supplier<StudyOpener.Opened> reading) {
    if (keeper.mayDiscard()) {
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
    if (keeper.mayDiscard()) {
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

  void replace(StudyOpener.Opened opened) {
    fileWork.cancel();
    updater.reset();
    history.clear();
    selection.reset();
    previous = new StudyOpener.Opened(study, keeper.file());
    study = opened.study();
    keeper.opened(opened);
    askedForProfiles = false;

    refresh();
    layout.switchTo(Perspective.of(study));
  }

  private void updated() {
    selection.offer(updater.result());
    announce();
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
      previous = new StudyOpener.Opened(before, keeper.file());
    }
    if (ResultUpdater.inputs(after).equals(ResultUpdater.inputs(before))) {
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
    Optional.ofNullable(study).ifPresent(updater::request);
    announce();
  }

  void cancel() {
    fileWork.cancel();
    updater.cancel();
    announce();
  }

  @Override
  public void set(String key, String value) {
    UnaryOperator<Study> change = one -> one.with(Keys.changed(one.settings(), Map.of(key, value)));
    boolean ofAll = OF_ALL_MEASUREMENTS.stream().anyMatch(setting -> setting.key().equals(key));
    edit(
        now ->
            ofAll
                ? now.withMeasurements(
                    now.measurements().stream().map(change).toList(), now.series().index())
                : change.apply(now));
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
    edit(
        now -> {
          Series series = now.series();
          Optional<Series.Pair> pair =
              Optional.of(new Series.Pair(index, series.index()))
                  .filter(
                      any ->
                          index >= 0 && index <= series.others().size() && index != series.index());
          return (index < 0 ? now : now.withMaps(true).withSurveys(false))
              .with(
                  new Series(
                      series.others(),
                      series.index(),
                      series.named(),
                      index < 0 && series.surveys(),
                      pair));
        });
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

  @Override
  public boolean saveAs(Path target) {
    return keeper.saveAs(target);
  }

  @Override
  public boolean close() {
    boolean closing = keeper.mayDiscard();
    if (closing) {
      replace(StudyOpener.Opened.NOTHING);
    }
    return closing;
  }

  StudyDialogs dialogs() {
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
    keeper.changed(study);
    listeners.forEach(listener -> listener.accept(state()));
  }
}
