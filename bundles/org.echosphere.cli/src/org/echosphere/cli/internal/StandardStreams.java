package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.function.ToIntFunction;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Dropins;
import org.echosphere.api.engine.Engine;
import org.echosphere.cli.CommandLineInterface;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The command line on the process's own streams, as the service that the launcher calls. */
@Component(property = "echosphere.command-line=true")
public final class StandardStreams implements ToIntFunction<String[]> {
  private final CommandLineInterface commandLine;

  /** A command line on these services. */
  @Activate
  public StandardStreams(
      @Reference Engine engine, @Reference Documents documents, @Reference Dropins dropins) {
    commandLine =
        new CommandLineInterface(
            engine,
            documents,
            dropins,
            new PrintWriter(System.out, false, UTF_8),
            new PrintWriter(System.err, true, UTF_8));
  }

  @Override
  public int applyAsInt(String[] arguments) {
    return commandLine.run(arguments);
  }
}
