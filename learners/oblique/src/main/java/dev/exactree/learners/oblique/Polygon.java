package dev.exactree.learners.oblique;

import java.util.Arrays;

/** A convex polygon, as the two coordinates of each corner in turn. */
@SuppressWarnings("ArrayRecordComponent")
record Polygon(double[] corners) {
  boolean isEmpty() {
    return corners.length == 0;
  }

  /** One coordinate of a point inside. */
  double centre(int axis) {
    double sum = 0;
    for (int at = axis; at < corners.length; at += 2) {
      sum += corners[at];
    }
    return 2 * sum / corners.length;
  }

  /** The part where {@code a x + b y + c} is not negative. */
  Polygon clip(double a, double b, double c) {
    double[] kept = new double[2 * corners.length];
    int size = 0;
    for (int at = 0; at < corners.length; at += 2) {
      int next = (at + 2) % corners.length;
      double here = a * corners[at] + b * corners[at + 1] + c;
      double there = a * corners[next] + b * corners[next + 1] + c;
      if (here >= 0) {
        kept[size++] = corners[at];
        kept[size++] = corners[at + 1];
      }
      if ((here >= 0) != (there >= 0)) {
        double share = here / (here - there);
        kept[size++] = corners[at] + share * (corners[next] - corners[at]);
        kept[size++] = corners[at + 1] + share * (corners[next + 1] - corners[at + 1]);
      }
    }
    return new Polygon(Arrays.copyOf(kept, size));
  }
}
