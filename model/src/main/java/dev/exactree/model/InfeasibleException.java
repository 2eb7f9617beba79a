package dev.exactree.model;

/** No tree meets the constraints. The message says which one, and how to relax it. */
public final class InfeasibleException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** An exception with a message meant for the user. */
  public InfeasibleException(String message) {
    super(message);
  }
}
