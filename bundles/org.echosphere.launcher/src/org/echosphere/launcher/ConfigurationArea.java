package org.echosphere.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.osgi.framework.launch.Framework;

/** A temporary configuration area. It is removed at the exit, once its framework writes no more. */
final class ConfigurationArea {
  private static final long PATIENCE_MS = 5000;

  private final Path folder;
  private volatile @Nullable Framework framework;

  private ConfigurationArea(Path folder) {
    this.folder = folder;
  }

  static ConfigurationArea create() throws IOException {
    ConfigurationArea area = new ConfigurationArea(Files.createTempDirectory("echosphere-run-"));
    Runtime.getRuntime().addShutdownHook(new Thread(area::remove));
    return area;
  }

  Path folder() {
    return folder;
  }

  void usedBy(Framework user) {
    framework = user;
  }

  private void remove() {
    Framework user = framework;
    try {
      if (user != null) {
        user.stop();
        user.waitForStop(PATIENCE_MS);
      }
    } catch (BundleException e) {
      System.err.println("echosphere: Could not stop: " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      FolderTrees.delete(folder.toFile());
    }
  }
}
