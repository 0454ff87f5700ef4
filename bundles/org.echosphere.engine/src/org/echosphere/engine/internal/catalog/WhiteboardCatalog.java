package org.echosphere.engine.internal.catalog;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.echosphere.api.Service;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Documents;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Tracks every service of every kind that is asked for. A kind's classes are loaded only then. */
@Component(service = Catalog.class)
public final class WhiteboardCatalog extends AbstractCatalog {
  private final BundleContext context;
  private final Documents documents;
  private final Map<Class<? extends Service>, RankedServices<?>> boards = new ConcurrentHashMap<>();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

  /** A catalog of the services that this bundle can see. */
  @Activate
  public WhiteboardCatalog(BundleContext context, @Reference Documents documents) {
    this.context = context;
    this.documents = documents;
  }

  @Deactivate
  void close() {
    boards.values().forEach(RankedServices::close);
  }

  @Override
  <T extends Service> List<Entry<T>> ranked(Class<T> kind) {
    return board(kind).ranked().stream()
        .map(entry -> new Entry<>(entry.descriptor(), kind.cast(entry.service()), entry.bundle()))
        .toList();
  }

  @Override
  Collection<Class<? extends Service>> asked() {
    return List.copyOf(boards.keySet());
  }

  @Override
  List<String> failures() {
    return boards.values().stream().flatMap(board -> board.failures().stream()).toList();
  }

  @Override
  String whereToInstall() {
    return "into the drop-ins folder";
  }

  @Override
  Documents documents() {
    return documents;
  }

  @Override
  public Runnable onChange(Runnable listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  private <T extends Service> RankedServices<?> board(Class<T> kind) {
    Runnable changed = () -> listeners.forEach(Runnable::run);
    RankedServices<?> board =
        boards.computeIfAbsent(
            kind, key -> new RankedServices<>(context, kind, words(kind), changed));
    board.open();
    return board;
  }
}
