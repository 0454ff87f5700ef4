package org.echosphere.mapping.internal;

/** The model as one frame sees it: whitened against that frame's diffuse field. */
record FrameModel(PathModel paths, DiffuseField field, int start) {
  Atom atom(Ray ray) {
    return new Atom(
        ray,
        paths.pulse(ray, start),
        field.microphone().response(paths.microphone(), ray.doa()),
        field.loudspeaker().response(paths.loudspeaker(), ray.dor()));
  }

  /** The atom of a ray that was changed, without working out unchanged directions again. */
  Atom changed(Atom before, Ray ray) {
    return ray.doa().equals(before.ray().doa()) && ray.dor().equals(before.ray().dor())
        ? before.with(ray, paths.pulse(ray, start))
        : atom(ray);
  }

  /** How many of {@link Ray#UNKNOWNS} are fitted for a ray. */
  int unknowns(Ray ray) {
    return ray.isPredicted() ? Ray.DOA : paths.hasDor() ? Ray.UNKNOWNS : Ray.DOR;
  }

  /** The time nearest to this one at which a pulse does not wrap around the frame's ends. */
  double inside(double time) {
    return Math.clamp(time, start + paths.bins() / 8.0, start + paths.bins() * 0.75);
  }
}
