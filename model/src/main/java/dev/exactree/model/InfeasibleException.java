package dev.exactree.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * There is no tree to give: none meets the constraints, or the search was stopped before it found
 * one.
 */
public final class InfeasibleException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final @Nullable Status stoppedBy;

  /** No tree meets the constraints, which the message names. */
  public InfeasibleException(String message) {
    super(message);
    stoppedBy = null;
  }

  /** The search was stopped for this reason before it found a tree that meets them. */
  public InfeasibleException(String message, Status stoppedBy) {
    super(message);
    this.stoppedBy = stoppedBy;
  }

  /** Why the search was stopped; empty if it proved that no tree meets the constraints. */
  public Optional<Status> stoppedBy() {
    return Optional.ofNullable(stoppedBy);
  }
}
