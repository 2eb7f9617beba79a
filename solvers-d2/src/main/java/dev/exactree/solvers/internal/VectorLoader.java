package dev.exactree.solvers.internal;

import java.util.Optional;

/** Loads the vector kernels by name, once, so that nothing else links to the Vector API. */
final class VectorLoader {
  static final boolean HAS_MODULE = findModule();

  /** Holds the kernels, whose classes are slow to initialise. */
  static final class Loaded {
    static final Optional<Kernels> KERNELS = HAS_MODULE ? load() : Optional.empty();

    private Loaded() {}
  }

  private VectorLoader() {}

  private static boolean findModule() {
    try {
      Class.forName("jdk.incubator.vector.Vector", false, VectorLoader.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  private static Optional<Kernels> load() {
    try {
      var create =
          Class.forName("dev.exactree.solvers.vector.VectorKernels").getDeclaredMethod("create");
      create.setAccessible(true);
      return Optional.ofNullable((Kernels) create.invoke(null));
    } catch (ReflectiveOperationException | LinkageError e) {
      // A later JDK has changed this incubating API.
      return Optional.empty();
    }
  }
}
