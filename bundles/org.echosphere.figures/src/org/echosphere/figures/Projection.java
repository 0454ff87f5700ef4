package org.echosphere.figures;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;

/**
 * A parallel projection. The view's x axis points at the viewer, so its left is the viewer's right.
 */
record Projection(Rotation view, Vector3 centre, double scale, double x, double y) {
  /** The camera that fits some points into a box. */
  static Projection fitting(List<Vector3> points, Direction eye, double zoom, PlotArea box) {
    Rotation view = Rotation.fromViewAndUp(eye, Direction.UP);
    DoubleSummaryStatistics across =
        points.stream().mapToDouble(point -> point.dot(view.left().vector())).summaryStatistics();
    DoubleSummaryStatistics up =
        points.stream().mapToDouble(point -> point.dot(view.up().vector())).summaryStatistics();
    double scale =
        Math.min(
            box.width() / Math.max(0.5, across.getMax() - across.getMin()),
            box.height() / Math.max(0.5, up.getMax() - up.getMin()));
    Vector3 middle =
        new Vector3(0, across.getMin() + across.getMax(), up.getMin() + up.getMax()).times(0.5);
    return new Projection(view, view.apply(middle), zoom * scale, box.across(0.5), box.up(0.5));
  }

  Direction eye() {
    return view.front();
  }

  double[] project(Vector3... points) {
    return project(List.of(points));
  }

  double[] project(List<Vector3> points) {
    double[] pixels = new double[2 * points.size()];
    for (int i = 0; i < points.size(); i++) {
      Vector3 point = points.get(i).minus(centre);
      pixels[2 * i] = x + scale * point.dot(view.left().vector());
      pixels[2 * i + 1] = y - scale * point.dot(view.up().vector());
    }
    return pixels;
  }
}
