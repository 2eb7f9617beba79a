package dev.exactree.learners.gradient;

/**
 * Where a complete oblique tree keeps its parameters: each branch's weights, and then each leaf's.
 * The last input is 1.
 *
 * @param depth the depth
 * @param inputs the number of inputs
 * @param classes the number of classes, or 0
 * @param linear whether leaves weigh the inputs
 */
record Shape(int depth, int inputs, int classes, boolean linear) {
  int leaves() {
    return 1 << depth;
  }

  int leafWidth() {
    return linear ? inputs : Math.max(1, classes);
  }

  /** Where a node's parameters start. Nodes count from 1, and the leaves follow the branches. */
  int at(int node) {
    return node < leaves()
        ? (node - 1) * inputs
        : (leaves() - 1) * inputs + (node - leaves()) * leafWidth();
  }

  int size() {
    return at(2 * leaves());
  }

  Shape withDepth(int levels) {
    return new Shape(levels, inputs, classes, linear);
  }
}
