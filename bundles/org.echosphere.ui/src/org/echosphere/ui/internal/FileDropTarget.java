package org.echosphere.ui.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.widgets.Shell;

/** Files that are dragged onto a window. */
final class FileDropTarget {
  private FileDropTarget() {}

  static void accept(Shell shell, Consumer<List<Path>> opener) {
    if (shell.getData(DND.DROP_TARGET_KEY) != null) {
      return;
    }
    DropTarget target = new DropTarget(shell, DND.DROP_COPY | DND.DROP_DEFAULT);
    target.setTransfer(FileTransfer.getInstance());
    target.addDropListener(
        new DropTargetAdapter() {
          @Override
          public void dragEnter(DropTargetEvent event) {
            event.detail = DND.DROP_COPY;
          }

          @Override
          public void drop(DropTargetEvent event) {
            // Later, so that the file manager is not held up by a question about unsaved changes.
            if (event.data instanceof String[] names && names.length > 0) {
              shell
                  .getDisplay()
                  .asyncExec(() -> opener.accept(Arrays.stream(names).map(Path::of).toList()));
            }
          }
        });
  }
}
