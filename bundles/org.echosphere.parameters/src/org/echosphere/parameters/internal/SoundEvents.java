package org.echosphere.parameters.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.echosphere.math.Statistics;

/**
 * The sounds that start in a recording: a room's response, and any claps, knocks and clicks
 * besides. A decay only falls, so each rise after a fall is another sound.
 *
 * @param window the blocks over which the envelope is steady
 * @param noise the energy of a block where all is quiet
 * @param starts the block of each sound
 */
record SoundEvents(Envelope envelope, int window, double noise, List<Integer> starts) {
  static final double BLOCK_SECONDS = 0.005;

  /**
   * A room's own reflections may stand apart for this many blocks after a sound's start, unless the
   * later is far louder.
   */
  private static final int EARLY = 30;

  private static final int LEAST_APART = 8;
  private static final double FAR_LOUDER = 10;

  /** A sound is over its top once it has fallen to this share. */
  private static final double FALLEN = 0.5;

  /**
   * A click has a block this many times the highest before it, and lasts up to this many. It comes
   * after a fall to this share.
   */
  private static final double CLICK = 10;

  private static final int CLICK_BLOCKS = 4;
  private static final double BEFORE_CLICK = 0.02;

  /**
   * A step in a decay is judged from so many windows on each side, while it is clear of the noise.
   */
  private static final int LIFT_WINDOWS = 4;

  private static final double ABOVE_NOISE = 4;

  /** Below this share of a sound's top, where T30 has long ended, a step moves no figure. */
  private static final double EVALUATED = Statistics.powerRatio(-50);

  /**
   * Finds the sounds.
   *
   * @param rise the factor by which a lasting sound lifts the envelope's median
   */
  static SoundEvents of(Envelope envelope, int window, double rise) {
    int size = envelope.size();
    double quiet =
        size == 0
            ? 0
            : Statistics.quantile(
                IntStream.range(0, Math.ceilDiv(size, window))
                    .mapToDouble(i -> envelope.mean(i * window, (i + 1) * window))
                    .toArray(),
                0.1);
    SoundEvents events =
        new SoundEvents(
            envelope,
            window,
            Math.max(quiet, 1e-11 * envelope.highest(0, size)),
            new ArrayList<>());
    double[] levelsDb = Arrays.stream(envelope.energies()).map(Statistics::decibels).toArray();
    double top = 0;
    for (int i = 0; i < size; i++) {
      if (events.startsAt(i, top, rise) || events.isLifted(i, top, levelsDb)) {
        events.starts.add(i);
        top = 0;
      }
      top =
          Math.max(
              top,
              envelope.mean(
                      Math.max(
                          i + 1 - window, events.starts.isEmpty() ? 0 : events.starts.getLast()),
                      i + 1)
                  * Math.min(
                      1,
                      (i + 1.0 - (events.starts.isEmpty() ? 0 : events.starts.getLast()))
                          / window));
    }
    return events;
  }

  /** Whether a sound starts in a block, given the highest mean over a window since the last. */
  private boolean startsAt(int i, double top, double rise) {
    double own = envelope.energies()[i];
    double before = before(i);
    if (own < 2 * before) {
      return false;
    }
    boolean lasting =
        i + window <= envelope.size()
            && envelope.median(i, i + window)
                > rise * Math.max(1.5 * noise, envelope.median(i - 1 - window, i - 1));
    boolean click = own > CLICK * Math.max(2 * noise, envelope.highest(i - 1 - window, i - 1));
    if (starts.isEmpty() || !lasting && !click) {
      return lasting || click;
    }
    return isDecaying(i, top) && (lasting || outweighsTheRest(i, top))
        || i - starts.getLast() >= LEAST_APART && envelope.mean(i, i + window) > FAR_LOUDER * top;
  }

  /**
   * Whether a sound too weak to make the envelope rise holds up its fall in a block, briefly or for
   * good.
   */
  private boolean isLifted(int i, double top, double[] levelsDb) {
    if (starts.isEmpty()
        || !isDecaying(i, top)
        || before(i) < Math.max(2 * noise, EVALUATED * top)) {
      return false;
    }
    int before = Math.min(i - starts.getLast() - window, LIFT_WINDOWS * window);
    int after =
        (int)
            IntStream.range(i, Math.min(envelope.size(), i + LIFT_WINDOWS * window))
                .takeWhile(block -> envelope.energies()[block] > ABOVE_NOISE * noise)
                .count();
    return after >= window && DecayStep.at(levelsDb, i, before, after).isClear()
        || after >= 2
            && DecayStep.at(levelsDb, i, Math.min(before, 2 * window), 2).isClear()
            && outweighsTheRest(i, top);
  }

  /** Whether a click in a block would hold much of the energy that a decay has left by then. */
  private boolean outweighsTheRest(int i, double top) {
    return before(i) < Math.max(2 * noise, BEFORE_CLICK * top)
        && envelope.sum(i, i + CLICK_BLOCKS)
            > (envelope.sum(i + CLICK_BLOCKS, i + 4 * window) - 4 * window * noise) / 2;
  }

  /** Whether the last sound is past its early reflections and its top. */
  private boolean isDecaying(int i, double top) {
    return i - starts.getLast() >= EARLY && before(i) < FALLEN * top;
  }

  /** The energy of a block just before one, and at least that of the noise. */
  double before(int block) {
    return Math.max(noise, envelope.mean(block - 1 - window, block - 1));
  }

  /** The first block of the next sound after one, or the end. */
  int next(int block) {
    return starts.stream().filter(start -> start > block).findFirst().orElse(envelope.size());
  }

  /** Whether a sound is only the onset of a far louder one, which follows before it can decay. */
  boolean isOnset(int start) {
    return next(start) < Math.min(envelope.size(), start + EARLY);
  }

  /** A sound's energy above the noise, in which a dry click counts little. */
  double weight(int start) {
    int end = next(start);
    int tail = Math.min(end, start + CLICK_BLOCKS);
    return Math.max(0, envelope.sum(tail, end) - noise * (end - tail))
        + envelope.sum(start, tail) / 100;
  }

  /**
   * The block in which a steady sound was switched off, if the one that starts in a block is such.
   * Its fall is then quick beside its length.
   */
  OptionalInt switchedOff(int start) {
    int end = next(start);
    double[] means =
        IntStream.range(start, end)
            .mapToDouble(i -> envelope.mean(i - window / 2, i + window / 2))
            .toArray();
    double highest = means[Statistics.argMax(means)];
    double steady =
        Statistics.median(Arrays.stream(means).filter(mean -> mean > highest / 5).toArray());
    int off =
        IntStream.range(0, means.length).filter(i -> means[i] > steady / 2).max().orElseThrow();
    int fallen =
        IntStream.range(off, means.length)
            .filter(i -> means[i] < steady / 200)
            .findFirst()
            .orElse(Integer.MAX_VALUE);
    return off * BLOCK_SECONDS > 0.5 && fallen - off < 1.5 * off
        ? OptionalInt.of(start + off)
        : OptionalInt.empty();
  }
}
