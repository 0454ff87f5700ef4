package org.echosphere.ui.internal;

import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.engine.Study;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.commands.operations.AbstractOperation;
import org.eclipse.core.commands.operations.DefaultOperationHistory;
import org.eclipse.core.commands.operations.IOperationHistory;
import org.eclipse.core.commands.operations.IUndoContext;
import org.eclipse.core.commands.operations.UndoContext;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.jspecify.annotations.Nullable;

/** Undo and redo. A study is a value, so each step is the study before it and the one after. */
final class UndoHistory {
  private static final int MOST_STEPS = 200;

  /** Changes of the same settings that follow this closely are one gesture, such as a drag. */
  private static final long GESTURE_NANOS = 600_000_000;

  private final IOperationHistory steps = new DefaultOperationHistory();
  private final IUndoContext context = new UndoContext();
  private final Consumer<Study> restore;
  private long lastNanos;

  UndoHistory(Consumer<Study> restore) {
    this.restore = restore;
    steps.setLimit(context, MOST_STEPS);
  }

  private final class Step extends AbstractOperation {
    private final Study before;
    private Study after;

    Step(Study before, Study after) {
      super("Change");
      this.before = before;
      this.after = after;
    }

    @Override
    public IStatus execute(@Nullable IProgressMonitor monitor, @Nullable IAdaptable info) {
      restore.accept(after);
      return Status.OK_STATUS;
    }

    @Override
    public IStatus redo(@Nullable IProgressMonitor monitor, @Nullable IAdaptable info) {
      return execute(monitor, info);
    }

    @Override
    public IStatus undo(@Nullable IProgressMonitor monitor, @Nullable IAdaptable info) {
      restore.accept(before);
      return Status.OK_STATUS;
    }
  }

  void record(Study before, Study after) {
    long now = System.nanoTime();
    if (now - lastNanos < GESTURE_NANOS
        && steps.getUndoOperation(context) instanceof Step last
        && changed(before, after).size() == 1
        && changed(last.before, last.after).equals(changed(before, after))) {
      last.after = after;
    } else {
      Step step = new Step(before, after);
      step.addContext(context);
      steps.add(step);
    }
    lastNanos = now;
  }

  /** The keys of the settings that differ; none if anything else does. */
  private static Set<String> changed(Study before, Study after) {
    return Stream.of(before, after)
        .filter(any -> before.with(after.settings()).equals(after))
        .flatMap(study -> study.settings().values().keySet().stream())
        .filter(key -> !before.settings().get(key).equals(after.settings().get(key)))
        .collect(Collectors.toSet());
  }

  boolean canUndo() {
    return steps.canUndo(context);
  }

  boolean canRedo() {
    return steps.canRedo(context);
  }

  /** Takes one step back, or forward again. */
  void move(boolean back) {
    lastNanos = 0;
    try {
      if (back) {
        steps.undo(context, null, null);
      } else {
        steps.redo(context, null, null);
      }
    } catch (ExecutionException e) {
      throw new IllegalStateException("A step of the history failed", e);
    }
  }

  void clear() {
    steps.dispose(context, true, true, false);
  }
}
