package dev.exactree.cli;

import picocli.AutoComplete;

/** {@code exactree completion}. */
final class CompletionCommand implements Runnable {
  final Syntax syntax =
      new Syntax(
          this,
          "completion",
          "Prints a script that completes commands and options in bash and zsh.",
          "Example: source <(exactree completion)");
  private final Console console;

  CompletionCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    console.print(AutoComplete.bash("exactree", syntax.spec().root().commandLine()));
  }
}
