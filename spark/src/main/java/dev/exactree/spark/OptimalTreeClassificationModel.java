package dev.exactree.spark;

import dev.exactree.io.Models;
import dev.exactree.model.Classification;
import dev.exactree.model.Result;
import dev.exactree.model.Target;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.ml.classification.ProbabilisticClassificationModel;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.jspecify.annotations.Nullable;
import scala.Tuple3;

/** A tree whose raw prediction and probability are its leaf's class shares. */
public final class OptimalTreeClassificationModel
    extends ProbabilisticClassificationModel<Vector, OptimalTreeClassificationModel>
    implements FittedTree, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final Uid uid;
  private transient volatile @Nullable Result<?> parsed;

  /** For Spark's copying and loading. */
  public OptimalTreeClassificationModel(String uid) {
    this(Uid.announce(uid));
  }

  private OptimalTreeClassificationModel(Uid uid) {
    this.uid = uid;
    setDefaults();
  }

  /** What loads a saved one. */
  public static MLReader<OptimalTreeClassificationModel> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved one. */
  public static OptimalTreeClassificationModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return Uid.textOf(uid);
  }

  @Override
  public OptimalTreeClassificationModel copy(ParamMap extra) {
    return this.<OptimalTreeClassificationModel>defaultCopy(extra).setParent(parent());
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

  private List<String> labels() {
    return ((Target.Classes) result().model().target()).labels();
  }

  @Override
  public int numClasses() {
    return 1 + labels().stream().mapToInt(Integer::parseInt).max().orElseThrow();
  }

  @Override
  public Vector predictRaw(Vector features) {
    List<Double> own = ((Classification) Training.leaf(result(), features)).shares();
    double[] shares = new double[numClasses()];
    IntStream.range(0, own.size())
        .forEach(i -> shares[Integer.parseInt(labels().get(i))] = own.get(i));
    return new DenseVector(shares);
  }

  @Override
  public Vector raw2probabilityInPlace(Vector raw) {
    return raw;
  }

  // Spark declares this twice, with return types that only Scala can reconcile.
  @Override
  @SuppressWarnings({"rawtypes", "unchecked"})
  public Tuple3 findSummaryModel() {
    return super.findSummaryModel();
  }
}
