package org.echosphere.api;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Runs a plug-in's code, which may never return, without waiting for it for ever. */
public final class Patience {
  /** How long it is waited for. */
  public static final int SECONDS = 4;

  private Patience() {}

  /**
   * What some work gives, unless it takes too long. It then goes on in a thread that holds up no
   * exit.
   */
  public static <T> Optional<T> within(Supplier<T> work) {
    CompletableFuture<T> result =
        CompletableFuture.supplyAsync(
            work, task -> Thread.ofPlatform().daemon().name("Echosphere plug-in").start(task));
    return result
        .thenApply(Optional::of)
        .completeOnTimeout(Optional.empty(), SECONDS, TimeUnit.SECONDS)
        .join();
  }
}
