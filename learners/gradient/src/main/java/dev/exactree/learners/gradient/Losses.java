package dev.exactree.learners.gradient;

import dev.exactree.model.internal.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The losses of soft models. Each returns a block's part, and replaces the outputs by its slopes in
 * them.
 */
final class Losses {
  private Losses() {}

  /** Focal loss, which with a focus of 0 is cross-entropy. */
  static double focal(double[][] outputs, Block block, double focus) {
    double[] shares = new double[outputs.length];
    double loss = 0;
    for (int i = 0; i < block.size(); i++) {
      for (int label = 0; label < shares.length; label++) {
        shares[label] = outputs[label][i];
      }
      int actual = (int) block.targets()[i];
      double right = Math.max(Double.MIN_NORMAL, Simplex.softmax(shares)[actual]);
      double log = Math.log(right);
      double damping = Math.pow(1 - right, focus);
      loss -= block.weights()[i] * damping * log;
      double pull =
          block.weights()[i]
              * ((right < 1 ? focus * right * damping / (1 - right) * log : 0) - damping);
      for (int label = 0; label < shares.length; label++) {
        outputs[label][i] = pull * ((label == actual ? 1 : 0) - shares[label]);
      }
    }
    return loss;
  }

  static double squared(double[] outputs, Block block) {
    double loss = 0;
    for (int i = 0; i < block.size(); i++) {
      double error = outputs[i] - block.targets()[i];
      loss += block.weights()[i] * error * error;
      outputs[i] = 2 * block.weights()[i] * error;
    }
    return loss;
  }

  static List<List<Double>> rows(double[] parameters, int from, int count, int width) {
    return IntStream.range(0, count)
        .mapToObj(
            row ->
                Arrays.stream(parameters, from + row * width, from + (row + 1) * width)
                    .boxed()
                    .toList())
        .toList();
  }
}
