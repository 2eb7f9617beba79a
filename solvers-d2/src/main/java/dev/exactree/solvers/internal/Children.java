package dev.exactree.solvers.internal;

import java.util.Arrays;

/** A reusable set of child features. */
final class Children {
  private final int[] members;
  private final boolean[] isMember;
  private int size;

  Children(int features) {
    members = new int[features];
    isMember = new boolean[features];
  }

  void clear() {
    Arrays.fill(isMember, false);
    size = 0;
  }

  void add(int feature) {
    if (!isMember[feature]) {
      isMember[feature] = true;
      members[size++] = feature;
    }
  }

  boolean contains(int feature) {
    return isMember[feature];
  }

  int size() {
    return size;
  }

  int get(int index) {
    return members[index];
  }
}
