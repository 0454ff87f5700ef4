package org.echosphere.ui.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.echosphere.api.InputException;
import org.echosphere.api.OutputFiles;
import org.eclipse.core.runtime.ILog;

/** The user's own folder, which keeps what outlasts a run of the workbench. */
final class UserFolder {
  private UserFolder() {}

  static Path resolve(String name) {
    return Path.of(System.getProperty("user.home"), ".echosphere", name);
  }

  /** Writes a file whole. A failure goes to the log, since no work is lost by it. */
  static void write(String name, String text) {
    try {
      new OutputFiles(List.of()).write(resolve(name), text.getBytes(UTF_8));
    } catch (InputException e) {
      ILog.of(UserFolder.class).warn(name + " is not kept", e);
    }
  }

  /** A file's text; empty if it cannot be read. */
  static String read(String name) {
    try {
      return Files.readString(resolve(name));
    } catch (IOException noneYet) {
      return "";
    }
  }
}
