package dev.exactree.spark;

import dev.exactree.model.Result;
import org.apache.spark.ml.param.Param;

/** What the models share. The features are named {@code x0}, {@code x1} and so on. */
public interface FittedTree extends SearchParams {
  /** The model file's JSON, which is saved and loaded as a parameter. */
  default Param<String> json() {
    return new Param<>(this, "json", "the model in Exactree's own format");
  }

  /** The tree, with its status and lower bound. */
  Result<?> result();
}
