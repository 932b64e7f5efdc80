package desmoj.core.exception;

import desmoj.core.report.ErrorMessage;

/** A fault that the library describes by an error message. */
public class DESMOJException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final transient ErrorMessage message;

  public DESMOJException(ErrorMessage message) {
    super(message.toString());
    this.message = message;
  }

  public ErrorMessage getErrorMessage() {
    return message;
  }
}
