package desmoj.core.exception;

import desmoj.core.report.ErrorMessage;

/** A fault after which the run cannot go on. */
public class SimAbortedException extends DESMOJException {
  private static final long serialVersionUID = 1;

  public SimAbortedException(ErrorMessage message) {
    super(message);
  }
}
