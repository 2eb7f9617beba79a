package dev.exactree.spark;

import dev.exactree.io.Models;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.Regressor;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;

/** Finds the tree with the least squared error, by one search across the executors. */
public final class OptimalTreeRegressor
    extends Regressor<Vector, OptimalTreeRegressor, OptimalTreeRegressionModel>
    implements SearchParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final Uid uid;

  /** With the default parameters. */
  public OptimalTreeRegressor() {
    this(Identifiable.randomUID("exactree"));
  }

  /** For Spark's copying and loading. */
  public OptimalTreeRegressor(String uid) {
    this(Uid.announce(uid));
  }

  private OptimalTreeRegressor(Uid uid) {
    this.uid = uid;
    setDefaults();
  }

  /** What loads a saved one. */
  public static MLReader<OptimalTreeRegressor> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved one. */
  public static OptimalTreeRegressor load(String path) {
    return read().load(path);
  }

  /** Sets {@link #maxDepth}. */
  public OptimalTreeRegressor setMaxDepth(int value) {
    set(maxDepth(), value);
    return this;
  }

  /** Sets {@link #leafPenalty}. */
  public OptimalTreeRegressor setLeafPenalty(double value) {
    set(leafPenalty(), value);
    return this;
  }

  /** Sets {@link #timeLimit}. */
  public OptimalTreeRegressor setTimeLimit(double value) {
    set(timeLimit(), value);
    return this;
  }

  /** Sets {@link #localSeconds}. */
  public OptimalTreeRegressor setLocalSeconds(double value) {
    set(localSeconds(), value);
    return this;
  }

  /** Sets {@link #weightCol}. */
  public OptimalTreeRegressor setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  @Override
  public String uid() {
    return Uid.textOf(uid);
  }

  @Override
  public OptimalTreeRegressor copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public OptimalTreeRegressionModel train(Dataset<?> dataset) {
    OptimalTreeRegressionModel model = new OptimalTreeRegressionModel(uid());
    model.set(
        model.json(),
        Models.toJson(
            Training.fit(this, dataset, getFeaturesCol(), getLabelCol(), /* classes= */ false)));
    return model;
  }
}
