package org.echosphere.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Study;
import org.echosphere.figures.PathFilter;
import org.eclipse.swt.widgets.Widget;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The open study, which all views share. It is in the application's e4 context, and is an OSGi
 * service while the application runs. Call it on the UI thread; its work runs in jobs.
 */
@ProviderType
public interface Workspace {
  /** The engine. */
  Engine engine();

  /** The text formats. */
  Documents documents();

  /** The present state. */
  WorkspaceState state();

  /** Calls a listener with the state now and after each change, until a widget is disposed. */
  void listen(Widget owner, Consumer<WorkspaceState> listener);

  /**
   * Opens the settings and all views: in the window tagged {@code echosphere.host}, or else in a
   * window of their own.
   */
  void showViews();

  /**
   * Begins a run of the workbench. It offers the work that an earlier run left unsaved. Otherwise
   * it opens the inputs, or without any the last study, or else the start page.
   */
  void resume(List<Path> inputs);

  /**
   * Opens a study, a scene, or the files or folder of a measurement. It first asks about unsaved
   * changes.
   */
  void open(List<Path> inputs);

  /** Opens a study that has no file yet. It first asks about unsaved changes. */
  void open(Study study);

  /** Changes the open study, and recomputes what depends on the change. */
  void edit(UnaryOperator<Study> change);

  /** Changes one setting. A blank value makes it automatic. */
  void set(String key, String value);

  /** Selects a reflection in all views, or none with -1. */
  void select(int index);

  /** Selects a surface, and with it the paths that met it; or none with -1. */
  void selectWall(int index);

  /** Chooses which paths the views show. */
  void filter(PathFilter filter);

  /** Adds measurements to the open study: files, folders, or a table of positions. */
  void add(List<Path> inputs);

  /**
   * Makes the shown measurement the one after, and another, by its place among them, the one
   * before; -1 ends the comparison.
   */
  void compareWith(int index);

  /** A setting's name as the forms show it. */
  default String labelOf(String key) {
    return key;
  }

  /** Keeps the present result for comparison. */
  void pin();

  /** Lets the user edit the microphone's or the loudspeaker's profile, or import another. */
  void editProfile(boolean loudspeaker);

  /** Saves the study atomically. Returns whether that worked; if not, the state has the reason. */
  boolean saveAs(Path file);

  /** Closes the study, after asking about unsaved changes. Returns false if the user declines. */
  boolean close();
}
