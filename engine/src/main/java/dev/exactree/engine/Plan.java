package dev.exactree.engine;

import dev.exactree.model.Tree;

/** A tree in terms of features and ranks, without predictions. */
public sealed interface Plan {
  /** A single leaf. */
  Plan LEAF = End.LEAF;

  /** The number of splits, counting one for a stump. */
  int splits();

  /** The depth, counting one for a stump. */
  int depth();

  /** The plan without parts. */
  enum End implements Plan {
    LEAF;

    @Override
    public int splits() {
      return 0;
    }

    @Override
    public int depth() {
      return 0;
    }
  }

  /**
   * The best tree of depth one, left to be worked out in the rare case that it is needed.
   *
   * @param feature the feature of its split, which saves trying them all, or {@link #ANY_FEATURE}
   */
  record Stump(int feature) implements Plan {
    /** Stands for a feature that is not known. */
    public static final int ANY_FEATURE = -1;

    @Override
    public int splits() {
      return 1;
    }

    @Override
    public int depth() {
      return 1;
    }
  }

  /**
   * A leaf that predicts a given class, whichever is best for its own rows.
   *
   * @param label the class
   */
  record Labelled(int label) implements Plan {
    @Override
    public int splits() {
      return 0;
    }

    @Override
    public int depth() {
      return 0;
    }
  }

  /**
   * A split and its subtrees.
   *
   * @param feature the feature's index in the problem
   * @param rank the highest rank that goes left
   * @param leftSplits the left subtree's share of the split limit, if there is one
   * @param left the left subtree
   * @param right the right subtree
   */
  record Fork(int feature, int rank, int leftSplits, Plan left, Plan right) implements Plan {
    @Override
    public int splits() {
      return 1 + left.splits() + right.splits();
    }

    @Override
    public int depth() {
      return 1 + Math.max(left.depth(), right.depth());
    }
  }

  /**
   * A finished tree from an {@link OwnSearch}.
   *
   * @param tree the tree
   */
  record Built(Tree<?> tree) implements Plan {
    @Override
    public int splits() {
      return tree.splits();
    }

    @Override
    public int depth() {
      return tree.depth();
    }
  }
}
