package dev.exactree.model;

/**
 * The data, a model file or a setting cannot be used. The message names the cause, where it lies,
 * and a remedy; the command line prints it as it is.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** An exception with a message meant for the user. */
  public BadInputException(String message) {
    super(message);
  }

  /** An exception with a message meant for the user, and the failure behind it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
