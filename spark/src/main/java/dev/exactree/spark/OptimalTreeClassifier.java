package dev.exactree.spark;

import dev.exactree.io.Models;
import org.apache.spark.ml.classification.ProbabilisticClassifier;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;

/**
 * Finds the tree with the fewest errors, by one search across the executors. Labels are 0, 1 and so
 * on.
 */
public final class OptimalTreeClassifier
    extends ProbabilisticClassifier<Vector, OptimalTreeClassifier, OptimalTreeClassificationModel>
    implements SearchParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final Uid uid;

  /** With the default parameters. */
  public OptimalTreeClassifier() {
    this(Identifiable.randomUID("exactree"));
  }

  /** For Spark's copying and loading. */
  public OptimalTreeClassifier(String uid) {
    this(Uid.announce(uid));
  }

  private OptimalTreeClassifier(Uid uid) {
    this.uid = uid;
    setDefaults();
  }

  /** What loads a saved one. */
  public static MLReader<OptimalTreeClassifier> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved one. */
  public static OptimalTreeClassifier load(String path) {
    return read().load(path);
  }

  /** Sets {@link #maxDepth}. */
  public OptimalTreeClassifier setMaxDepth(int value) {
    set(maxDepth(), value);
    return this;
  }

  /** Sets {@link #leafPenalty}. */
  public OptimalTreeClassifier setLeafPenalty(double value) {
    set(leafPenalty(), value);
    return this;
  }

  /** Sets {@link #timeLimit}. */
  public OptimalTreeClassifier setTimeLimit(double value) {
    set(timeLimit(), value);
    return this;
  }

  /** Sets {@link #localSeconds}. */
  public OptimalTreeClassifier setLocalSeconds(double value) {
    set(localSeconds(), value);
    return this;
  }

  /** Sets {@link #weightCol}. */
  public OptimalTreeClassifier setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  @Override
  public String uid() {
    return Uid.textOf(uid);
  }

  @Override
  public OptimalTreeClassifier copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public OptimalTreeClassificationModel train(Dataset<?> dataset) {
    OptimalTreeClassificationModel model = new OptimalTreeClassificationModel(uid());
    model.set(
        model.json(),
        Models.toJson(
            Training.fit(this, dataset, getFeaturesCol(), getLabelCol(), /* classes= */ true)));
    return model;
  }
}
