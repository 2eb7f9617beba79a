package dev.exactree.cli.internal;

/**
 * Loads the Vector API's module into the running JVM.
 *
 * <p>{@code --add-modules} would do it too, but makes every run print a warning that cannot be
 * turned off. The jar's manifest exports the JDK's own module loader to us instead.
 */
public final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Starts on another thread, to overlap with reading the options and the table. */
  public static void startLoading() {
    new Thread(VectorModule::load, "exactree-vectors").start();
  }

  /** Whether the module is there. The kernels look for it once, so call this before any fit. */
  public static synchronized boolean load() {
    try {
      if (!present()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, NAME);
      }
      return present();
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  private static boolean present() {
    try {
      Class.forName(NAME + ".IntVector", false, VectorModule.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
