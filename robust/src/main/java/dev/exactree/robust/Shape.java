package dev.exactree.robust;

/** A labelled tree, in terms of axes and cuts. */
sealed interface Shape {
  int splits();

  record Leaf(int label) implements Shape {
    @Override
    public int splits() {
      return 0;
    }
  }

  record Fork(Axis axis, int cut, Shape left, Shape right, int splits) implements Shape {
    Fork(Axis axis, int cut, Shape left, Shape right) {
      this(axis, cut, left, right, 1 + left.splits() + right.splits());
    }

    Fork with(Shape otherLeft, Shape otherRight) {
      return new Fork(axis, cut, otherLeft, otherRight);
    }
  }
}
