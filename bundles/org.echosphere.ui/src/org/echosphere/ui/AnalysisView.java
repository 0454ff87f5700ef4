package org.echosphere.ui;

import java.util.Optional;
import java.util.function.Consumer;
import org.echosphere.api.Service;
import org.echosphere.api.analysis.Result;
import org.eclipse.swt.widgets.Composite;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A view of the open study. Publish one as a service, and it becomes a part in the running
 * workbench.
 */
@ConsumerType
public interface AnalysisView extends Service {
  /** The four areas of the layout, as the Methods perspective places them. */
  enum Region {
    /** Top left, wide. */
    TIME,
    /** Top right. */
    TABLE,
    /** Bottom left, the largest. */
    MAP,
    /** Bottom right. */
    DETAIL
  }

  /**
   * Creates the controls in a parent that has a {@code FillLayout}. Whatever needs disposing must
   * be disposed with them.
   *
   * @return what to call, on the UI thread, with the state at first and after each change
   */
  Consumer<WorkspaceState> create(Composite parent, Workspace workspace);

  /** Where the view first appears. */
  default Region region() {
    return Region.DETAIL;
  }

  /** The URI of its tab's icon of 16 points, such as {@code platform:/plugin/BUNDLE/icon.svg}. */
  default Optional<String> icon() {
    return Optional.empty();
  }

  /** Whether it has anything to show of a result. If not, it gives way to another view. */
  default boolean suits(Result result) {
    return true;
  }

  /** Views of lower rank come first in their region. The built-in ones are below 100. */
  default int rank() {
    return 100;
  }
}
