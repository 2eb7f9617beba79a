package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.Scope;
import dev.exactree.model.internal.Terms;
import java.util.List;

/**
 * How a verdict speaks of an objective's loss.
 *
 * @param noun the loss
 * @param mean what a leaf penalty is added to
 * @param better what a better tree would have
 * @param score the name of the score that the loss is 1 less, or else empty
 */
record LossWords(String noun, String mean, String better, String score) {
  static final LossWords ERRORS = new LossWords("errors", "error rate", "fewer errors", "");

  static LossWords of(Scope scope) {
    String beta = scope.terms().getOrDefault(Terms.BETA, "");
    return switch (scope.objective()) {
      case "accuracy" -> ERRORS;
      case "sse" -> new LossWords("SSE", "SSE over a single leaf's SSE", "a lower SSE", "");
      case "ibs" -> new LossWords("IBS", "IBS", "a lower IBS", "");
      case "robust-accuracy" ->
          new LossWords(
              "errors under attack", "error rate under attack", "fewer errors under attack", "");
      case "weighted-accuracy" ->
          new LossWords(
              "class-weighted errors",
              "class-weighted error rate",
              "fewer class-weighted errors",
              "");
      case "cost" -> new LossWords("cost", "cost per row", "a lower cost", "");
      case "balanced-accuracy" -> ofScore("balanced accuracy");
      case "worst-class-accuracy" -> ofScore("worst-class accuracy");
      case "infidelity" -> new LossWords("infidelity", "mean infidelity", "a lower objective", "");
      case "f1" -> ofScore("F1");
      case "f-beta" -> ofScore("F" + Text.printable(beta));
      case "auc" -> ofScore("AUC");
      case "partial-auc" -> ofScore("partial AUC");
      default -> new LossWords("loss", "mean loss", "a lower loss", "");
    };
  }

  private static LossWords ofScore(String score) {
    return new LossWords("1 - " + score, "1 - " + score, "a higher " + score, score);
  }

  /** What a tree with a loss below this would have. */
  String below(double loss) {
    if (!score.isEmpty()) {
      return better + " than " + Text.rounded(1 - loss);
    }
    return List.of("SSE", "IBS").contains(noun)
        ? "an " + noun + " below " + Text.rounded(loss)
        : better + " than " + Text.rounded(loss);
  }

  /** A tree's loss, to start a sentence. */
  String figure(double loss) {
    String text =
        score.isEmpty() ? noun + " " + Text.rounded(loss) : score + " " + Text.rounded(1 - loss);
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
