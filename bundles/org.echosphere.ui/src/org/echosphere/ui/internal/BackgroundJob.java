package org.echosphere.ui.internal;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.echosphere.api.InputException;
import org.echosphere.api.Progress;
import org.echosphere.api.SeveralMeasurementsException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/**
 * Runs one piece of work at a time as a job, and hands its outcome to the UI thread. The outcome of
 * work that was replaced or cancelled is dropped, so a late result never overwrites a newer one.
 */
final class BackgroundJob {
  private final Display display;
  private final Consumer<String> failed;
  private @Nullable Job current;
  private volatile String stage = "";
  private volatile double share;

  BackgroundJob(Display display, Consumer<String> failed) {
    this.display = display;
    this.failed = failed;
  }

  boolean isBusy() {
    return current != null;
  }

  String stage() {
    return stage;
  }

  double share() {
    return share;
  }

  /** Starts work, which returns what to do on the UI thread afterwards. */
  void start(String name, Function<Progress, Runnable> work) {
    cancel();
    stage = name;
    share = 0;
    Job job =
        new Job(name) {
          @Override
          protected IStatus run(IProgressMonitor monitor) {
            Runnable outcome = outcome(work, SubMonitor.convert(monitor, name, 100));
            if (!display.isDisposed()) {
              display.asyncExec(() -> finish(this, outcome));
            }
            return monitor.isCanceled() ? Status.CANCEL_STATUS : Status.OK_STATUS;
          }
        };
    current = job;
    job.setPriority(Job.INTERACTIVE);
    job.schedule();
  }

  /** Called by the work, to do something on the UI thread before it ends. */
  void meanwhile(Runnable step) {
    Job job = Job.getJobManager().currentJob();
    if (!display.isDisposed()) {
      display.asyncExec(
          () -> {
            if (job.equals(current)) {
              step.run();
            }
          });
    }
  }

  void cancel() {
    Job job = current;
    current = null;
    if (job != null) {
      job.cancel();
    }
  }

  private Runnable outcome(Function<Progress, Runnable> work, SubMonitor monitor) {
    int[] reported = {0};
    try {
      return work.apply(
          (name, done) -> {
            synchronized (reported) {
              if (monitor.isCanceled()) {
                throw new CancellationException();
              }
              stage = name;
              share = done;
              monitor.worked(Math.max(0, (int) (100 * done) - reported[0]));
              reported[0] = Math.max(reported[0], (int) (100 * done));
            }
          });
    } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
      return () -> failed.accept(describe(e));
    }
  }

  private void finish(Job job, Runnable outcome) {
    if (job.equals(current)) {
      current = null;
      outcome.run();
    }
  }

  /** A failure in words. One that is not the user's goes to the log too. */
  static String describe(Throwable failure) {
    if (failure instanceof CancellationException) {
      return "Cancelled.";
    }
    if (failure instanceof SeveralMeasurementsException several) {
      return several.withCure("add them all to a study");
    }
    if (failure instanceof InputException) {
      return String.valueOf(failure.getMessage());
    }
    ILog.of(BackgroundJob.class).error("Echosphere failed", failure);
    return failure instanceof OutOfMemoryError
        ? "Out of memory. Raise -Xmx in ECHOSPHERE_JAVA_OPTS."
        : failure instanceof IllegalStateException
            ? String.valueOf(failure.getMessage())
            : "Unexpected failure: " + failure;
  }
}
