package dev.exactree.model.internal;

import java.util.Optional;

/** Loads vector kernels by name, so that nothing else links to the Vector API. */
public final class Vectors {
  private static final boolean HAS_MODULE = findModule();

  private Vectors() {}

  /** Whether this JVM has the Vector API. Unlike loading a kernel, asking takes no time. */
  public static boolean hasModule() {
    return HAS_MODULE;
  }

  /** What the class's static {@code create} method gives, if it can run and does not give null. */
  public static <K> Optional<K> load(String name, Class<K> type) {
    try {
      if (!HAS_MODULE) {
        return Optional.empty();
      }
      var create = Class.forName(name, true, type.getClassLoader()).getDeclaredMethod("create");
      create.setAccessible(true);
      return Optional.ofNullable(type.cast(create.invoke(null)));
    } catch (ReflectiveOperationException | LinkageError e) {
      // A later JDK has changed this incubating API.
      return Optional.empty();
    }
  }

  private static boolean findModule() {
    try {
      Class.forName("jdk.incubator.vector.Vector", false, Vectors.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
