package dev.exactree.learners.oblique;

/** A range of slopes and one of intercepts. */
record Box(double flattest, double steepest, double lowest, double highest) {
  private static final double EDGE = 0.1;

  double slope() {
    return (flattest + steepest) / 2;
  }

  double intercept() {
    return (lowest + highest) / 2;
  }

  /** How far its lines can be from its middle one, at this place across. */
  double reach(double across) {
    return ((steepest - flattest) * Math.abs(across) + (highest - lowest)) / 2;
  }

  /** Whether a line is inside, and away from the edges. */
  boolean holdsWell(double slope, double intercept) {
    return Math.abs(slope - slope()) < (0.5 - EDGE) * (steepest - flattest)
        && Math.abs(intercept - intercept()) < (0.5 - EDGE) * (highest - lowest);
  }

  /** One of the four parts that meet at a line. */
  Box quarter(double slope, double intercept, int part) {
    return new Box(
        part % 2 == 0 ? flattest : slope,
        part % 2 == 0 ? slope : steepest,
        part < 2 ? lowest : intercept,
        part < 2 ? intercept : highest);
  }

  Polygon polygon() {
    return new Polygon(
        new double[] {flattest, lowest, steepest, lowest, steepest, highest, flattest, highest});
  }
}
