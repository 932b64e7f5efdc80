package org.longshot;

/** The study asks for something that makes no sense. The message names the value at fault. */
public final class InvalidStudyException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message for the study's author. */
  public InvalidStudyException(String message) {
    super(message);
  }
}
