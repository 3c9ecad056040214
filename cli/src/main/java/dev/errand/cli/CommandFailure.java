package dev.errand.cli;

/** The command cannot do its job at all. The message is the one line that the user sees. */
final class CommandFailure extends Exception {
  private static final long serialVersionUID = 1L;

  CommandFailure(String message) {
    super(message);
  }
}
