package org.echosphere.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.echosphere.api.Text;

/** What the benchmarks share. */
final class Bench {
  static final Path SHARED = Path.of(System.getProperty("echosphere.shared"));

  private Bench() {}

  static Path data(String name) {
    return SHARED.resolve("data").resolve(name);
  }

  static void row(String pattern, Object... values) {
    System.out.println(Text.format(pattern, values));
  }

  /** Runs a process, which must succeed, and returns what it printed. */
  static String output(Map<String, String> environment, List<?> command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(Object::toString).toList())
            .redirectErrorStream(true);
    // Some machines pin OpenBLAS to old kernels, which would flatter us.
    builder.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command + " failed: " + output);
    }
    return output;
  }
}
