package dev.exactree.learners.internal;

/**
 * Loops over the first values of arrays, each simple enough for the compiler to vectorise or
 * overlap.
 */
public final class Loops {
  private Loops() {}

  /** Four sums at a time, as one would wait for each addition. */
  public static double dot(double[] first, double[] second, int size) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < size; i += 4) {
      a += first[i] * second[i];
      b += first[i + 1] * second[i + 1];
      c += first[i + 2] * second[i + 2];
      d += first[i + 3] * second[i + 3];
    }
    for (; i < size; i++) {
      a += first[i] * second[i];
    }
    return (a + b) + (c + d);
  }

  public static void addScaled(double[] sums, double factor, double[] values, int size) {
    for (int i = 0; i < size; i++) {
      sums[i] += factor * values[i];
    }
  }

  public static void multiply(double[] products, double[] first, double[] second, int size) {
    for (int i = 0; i < size; i++) {
      products[i] = first[i] * second[i];
    }
  }

  public static void subtract(double[] differences, double[] first, double[] second, int size) {
    for (int i = 0; i < size; i++) {
      differences[i] = first[i] - second[i];
    }
  }

  public static void addProducts(double[] sums, double[] first, double[] second, int size) {
    for (int i = 0; i < size; i++) {
      sums[i] += first[i] * second[i];
    }
  }
}
