package org.echosphere.ui.internal.forms;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.echosphere.api.FileNames;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;

/** The system's file dialogs. */
public final class FileDialogs {
  private FileDialogs() {}

  /** Asks for files to open. */
  public static List<Path> open(
      Shell shell, String title, List<String> extensions, boolean several) {
    FileDialog dialog = new FileDialog(shell, SWT.OPEN | (several ? SWT.MULTI : SWT.NONE));
    dialog.setText(title);
    if (!extensions.isEmpty()) {
      dialog.setFilterNames(new String[] {"Files that Echosphere reads", "All files"});
      dialog.setFilterExtensions(
          new String[] {
            extensions.stream()
                .map(extension -> "*." + extension + ";*." + extension.toUpperCase(Locale.ROOT))
                .collect(Collectors.joining(";")),
            "*"
          });
    }
    return dialog.open() == null
        ? List.of()
        : Arrays.stream(dialog.getFileNames())
            .map(Path.of(dialog.getFilterPath())::resolve)
            .toList();
  }

  /** Asks for a folder. */
  public static Optional<Path> folder(Shell shell, String title) {
    DirectoryDialog dialog = new DirectoryDialog(shell);
    dialog.setText(title);
    return Optional.ofNullable(dialog.open()).map(Path::of);
  }

  /**
   * Asks where to save. A name without one of the kinds' extensions gets that of the chosen kind.
   */
  public static Optional<Path> save(
      Shell shell, String title, String name, Map<String, String> kindsByExtension) {
    List<String> extensions = List.copyOf(kindsByExtension.keySet());
    FileDialog dialog = new FileDialog(shell, SWT.SAVE);
    dialog.setText(title);
    dialog.setOverwrite(true);
    dialog.setFileName(extensions.size() == 1 ? name + "." + extensions.getFirst() : name);
    dialog.setFilterNames(
        extensions.stream()
            .map(extension -> kindsByExtension.get(extension) + " (." + extension + ")")
            .toArray(String[]::new));
    dialog.setFilterExtensions(extensions.stream().map("*."::concat).toArray(String[]::new));
    String typed = dialog.open();
    if (typed == null
        || extensions.stream()
            .anyMatch(extension -> typed.toLowerCase(Locale.ROOT).endsWith("." + extension))) {
      return Optional.ofNullable(typed).map(Path::of);
    }
    Path completed = Path.of(typed + "." + extensions.get(Math.max(0, dialog.getFilterIndex())));
    return Optional.of(completed)
        .filter(
            path ->
                !Files.exists(path)
                    || MessageDialog.openQuestion(
                        shell, title, FileNames.name(path) + " exists. Replace it?"));
  }
}
