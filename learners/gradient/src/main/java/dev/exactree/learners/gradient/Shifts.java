package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Loops;
import dev.exactree.model.internal.Crew;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Sums a result over blocks on several threads. The blocks are dealt into fixed shifts, so that
 * threads change nothing.
 */
final class Shifts {
  static final int MOST = 8;

  /** Adds a block's part to the sums. It may keep scratch space. */
  interface Worker {
    void add(double[] parameters, Block block, double[] sums);
  }

  private final List<Block> blocks;
  private final int shifts;
  private final List<Worker> workers;
  private final double[][] sums;
  private final BooleanSupplier stop;

  Shifts(List<Block> blocks, int threads, int size, Supplier<Worker> worker, BooleanSupplier stop) {
    this.blocks = blocks;
    this.stop = stop;
    shifts = Math.min(MOST, blocks.size());
    workers = Stream.generate(worker).limit(Math.min(threads, shifts)).toList();
    sums = new double[shifts][size];
  }

  /** The sums, in an array that the next call reuses. After a stop they are incomplete. */
  double[] sum(double[] parameters) {
    AtomicInteger next = new AtomicInteger();
    Crew.run(
        workers.size(),
        workers.size(),
        worker -> {
          for (int shift = next.getAndIncrement(); shift < shifts; shift = next.getAndIncrement()) {
            Arrays.fill(sums[shift], 0);
            for (int block = shift;
                block < blocks.size() && !stop.getAsBoolean();
                block += shifts) {
              workers.get(worker).add(parameters, blocks.get(block), sums[shift]);
            }
          }
        });
    for (int shift = 1; shift < shifts; shift++) {
      Loops.addScaled(sums[0], 1, sums[shift], sums[0].length);
    }
    return sums[0];
  }
}
