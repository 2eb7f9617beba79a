package dev.exactree.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/** The parameters of the estimators and their models. */
public interface SearchParams extends Params {
  /** The most splits on any path; 3 by default. */
  default IntParam maxDepth() {
    return new IntParam(this, "maxDepth", "the most splits on any path");
  }

  /** The price of a leaf, in mean loss; 0 by default. */
  default DoubleParam leafPenalty() {
    return new DoubleParam(this, "leafPenalty", "the price of a leaf, in mean loss");
  }

  /** The seconds after which the best tree so far is taken; 600 by default. */
  default DoubleParam timeLimit() {
    return new DoubleParam(this, "timeLimit", "the most seconds for the search");
  }

  /** The seconds for which the driver searches alone first; 2 by default. */
  default DoubleParam localSeconds() {
    return new DoubleParam(
        this, "localSeconds", "the seconds for which the driver searches alone first");
  }

  /** The column of row weights; none by default. */
  default Param<String> weightCol() {
    return new Param<>(this, "weightCol", "the column of row weights");
  }

  /** For the constructors. */
  default void setDefaults() {
    setDefault(maxDepth(), 3);
    setDefault(leafPenalty(), 0.0);
    setDefault(timeLimit(), 600.0);
    setDefault(localSeconds(), 2.0);
    setDefault(weightCol(), "");
  }
}
