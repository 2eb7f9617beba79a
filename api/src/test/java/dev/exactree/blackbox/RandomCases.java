package dev.exactree.blackbox;

import dev.exactree.testkit.Case;
import dev.exactree.testkit.Cases;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;

/** Gives properties the test kit's cases. */
abstract class RandomCases {
  @Provide
  Arbitrary<Case> small() {
    return of(Cases.Size.SMALL);
  }

  @Provide
  Arbitrary<Case> shallow() {
    return of(Cases.Size.SHALLOW);
  }

  /** The plain search takes time in the square of the cuts, so they are kept few. */
  @Provide
  Arbitrary<Case> medium() {
    return of(Cases.Size.MEDIUM).filter(problem -> distinctValues(problem) <= 200);
  }

  /** Within reach of a search that prunes nothing. */
  @Provide
  Arbitrary<Case> tiny() {
    return of(new Cases.Size(1, 14, 1, 3, 0, 4));
  }

  /** Small, and deep enough that no shallow solver answers in one call. */
  @Provide
  Arbitrary<Case> deep() {
    return of(new Cases.Size(14, 24, 2, 3, 3, 4));
  }

  private static int distinctValues(Case problem) {
    return problem.features().stream().mapToInt(c -> c.asCategories().levels().size()).sum();
  }

  private static Arbitrary<Case> of(Cases.Size size) {
    return Arbitraries.randomValue(random -> Cases.random(random.nextLong(), size));
  }
}
