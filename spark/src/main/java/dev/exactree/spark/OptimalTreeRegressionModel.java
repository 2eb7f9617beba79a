package dev.exactree.spark;

import dev.exactree.io.Models;
import dev.exactree.model.Result;
import java.util.Objects;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.RegressionModel;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.jspecify.annotations.Nullable;

/** A tree that predicts its leaf's mean. */
public final class OptimalTreeRegressionModel
    extends RegressionModel<Vector, OptimalTreeRegressionModel>
    implements FittedTree, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final Uid uid;
  private transient volatile @Nullable Result<?> parsed;

  /** For Spark's copying and loading. */
  public OptimalTreeRegressionModel(String uid) {
    this(Uid.announce(uid));
  }

  private OptimalTreeRegressionModel(Uid uid) {
    this.uid = uid;
    setDefaults();
  }

  /** What loads a saved one. */
  public static MLReader<OptimalTreeRegressionModel> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved one. */
  public static OptimalTreeRegressionModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return Uid.textOf(uid);
  }

  @Override
  public OptimalTreeRegressionModel copy(ParamMap extra) {
    return this.<OptimalTreeRegressionModel>defaultCopy(extra).setParent(parent());
  }

  @Override
  public Result<?> result() {
    Result<?> result =
        Objects.requireNonNullElseGet(parsed, () -> Models.fromJson(getOrDefault(json())));
    parsed = result;
    return result;
  }

  @Override
  public int numFeatures() {
    return result().model().schema().fields().size();
  }

  @Override
  public double predict(Vector features) {
    return (Double) Training.leaf(result(), features);
  }
}
