package dev.exactree.solvers.internal;

import java.lang.reflect.Method;
import java.util.Optional;

/** Loads the vector kernels by name, once, so that nothing else links to the Vector API. */
final class VectorLoader {
  static final Optional<Kernels> KERNELS = load();

  private VectorLoader() {}

  private static Optional<Kernels> load() {
    try {
      Class.forName("jdk.incubator.vector.IntVector", false, VectorLoader.class.getClassLoader());
      Method create =
          Class.forName("dev.exactree.solvers.vector.VectorKernels").getDeclaredMethod("create");
      create.setAccessible(true);
      return Optional.ofNullable((Kernels) create.invoke(null));
    } catch (ReflectiveOperationException | LinkageError e) {
      // The module is absent, or a later JDK has changed this incubating API.
      return Optional.empty();
    }
  }
}
