package org.echosphere.cli.internal;

import static java.util.Objects.requireNonNull;

import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Dropins;
import org.echosphere.api.engine.Engine;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/**
 * The command line as an Equinox application, for hosts that start it with {@code -application}.
 */
public final class Application implements IApplication {
  @Override
  public Object start(IApplicationContext application) {
    BundleContext context = FrameworkUtil.getBundle(Application.class).getBundleContext();
    return new StandardStreams(
            service(context, Engine.class),
            service(context, Documents.class),
            service(context, Dropins.class))
        .applyAsInt(
            (String[]) application.getArguments().get(IApplicationContext.APPLICATION_ARGS));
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
