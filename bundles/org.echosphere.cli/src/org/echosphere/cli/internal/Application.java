package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Dropins;
import org.echosphere.api.engine.Engine;
import org.echosphere.cli.CommandLineInterface;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** The headless Equinox application. */
public final class Application implements IApplication {
  @Override
  public Object start(IApplicationContext application) {
    BundleContext context = FrameworkUtil.getBundle(Application.class).getBundleContext();
    return new CommandLineInterface(
            service(context, Engine.class),
            service(context, Documents.class),
            service(context, Dropins.class),
            new PrintWriter(System.out, false, UTF_8),
            new PrintWriter(System.err, true, UTF_8))
        .run((String[]) application.getArguments().get(IApplicationContext.APPLICATION_ARGS));
  }

  private static <T> T service(BundleContext context, Class<T> type) {
    return context.getService(
        requireNonNull(
            context.getServiceReference(type),
            () -> "The service " + type.getName() + " is not installed"));
  }

  @Override
  public void stop() {
    // A command writes its outputs atomically, so it can simply be ended.
  }
}
