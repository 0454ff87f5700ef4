package org.echosphere.api;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Works through many measurements, with as many in memory as there are workers. */
public final class Workers {
  /** The heap that one measurement may need. */
  private static final long BYTES_EACH = 256L << 20;

  private Workers() {}

  /** One for each core, as far as the heap allows. */
  public static int usual() {
    return Math.clamp(
        Runtime.getRuntime().maxMemory() / BYTES_EACH,
        1,
        Runtime.getRuntime().availableProcessors());
  }

  /** Does some work for each number from 0. The first failure ends it, and is thrown. */
  public static void each(int count, int workers, IntConsumer work) {
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              work.accept(i);
            }
          } finally {
            next.set(count);
          }
        };
    try (ExecutorService pool = Executors.newFixedThreadPool(workers)) {
      CompletableFuture.allOf(
              Stream.generate(() -> CompletableFuture.runAsync(worker, pool))
                  .limit(workers)
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
