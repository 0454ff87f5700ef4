package org.echosphere.mapping.internal;

import org.echosphere.api.Range;

/**
 * The model as one frame sees it: whitened against that frame's diffuse field.
 *
 * @param recorded the samples that lie within the file
 */
record FrameModel(PathModel paths, DiffuseField field, int start, Range recorded) {
  PathAtom atom(Ray ray) {
    return PathAtom.of(
        ray,
        paths.pulse(ray, start),
        PathAtom.ArrayPattern.of(
            field.microphone().response(paths.microphone(), ray.doa()),
            field.loudspeaker().response(paths.loudspeaker(), ray.dor()),
            paths.subbands()));
  }

  /** The atom of a ray that was changed, without working out unchanged directions again. */
  PathAtom changed(PathAtom before, Ray ray) {
    return ray.doa().equals(before.ray().doa()) && ray.dor().equals(before.ray().dor())
        ? before.with(ray, paths.pulse(ray, start))
        : atom(ray);
  }

  /** How many of {@link Ray#UNKNOWNS} are fitted for a ray. */
  int unknowns(Ray ray) {
    return ray.isPredicted() ? Ray.DOA : paths.hasDor() ? Ray.UNKNOWNS : Ray.DOR;
  }

  /** Whether the sample this many after a time, wrapped around the frame, lies within the file. */
  boolean isRecorded(double time, int later) {
    return recorded.contains(start + (time - start + later) % paths.bins());
  }

  /** The time nearest to this one at which a pulse does not wrap around the frame's ends. */
  double inside(double time) {
    return Math.clamp(time, start + paths.bins() / 8.0, start + paths.bins() * 0.75);
  }
}
