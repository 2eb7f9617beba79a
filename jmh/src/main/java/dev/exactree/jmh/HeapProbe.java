package dev.exactree.jmh;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.function.LongSupplier;

/**
 * A clock for the search that stands still now and then to weigh the live heap. The JVM's own peak
 * counts garbage, so it tells the size of the young generation and not what the search holds.
 */
final class HeapProbe implements LongSupplier {
  private static final long FIRST_SAMPLE_NANOS = 1_000_000;

  /** Samples thin out, so that a long run takes few full collections. */
  private static final double SPACING = 1.4;

  private final long before = liveBytes();
  private long origin = System.nanoTime();
  private long nextSample = FIRST_SAMPLE_NANOS;
  private long peak;

  /** The most seen beyond what was live at the start; a peak between two samples is missed. */
  synchronized long peakBytes() {
    return peak;
  }

  @Override
  public synchronized long getAsLong() {
    long elapsed = System.nanoTime() - origin;
    if (elapsed >= nextSample) {
      peak = Math.max(peak, liveBytes() - before);
      nextSample = (long) (elapsed * SPACING);
      origin = System.nanoTime() - elapsed;
    }
    return elapsed;
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
