package org.echosphere.cli.internal;

/** One subcommand. */
public interface Command {
  /**
   * How the help presents a command.
   *
   * @param word the word that runs it
   * @param example operands and options that show its usual use
   */
  record Usage(String word, String operands, String summary, String example) {
    /** The command with its operands. */
    public String synopsis() {
      return "echosphere " + word + " " + operands;
    }
  }

  /** Its name and help. */
  Usage usage();

  /** Declares its options. */
  void declare(CommandOptions syntax, CommandContext context);

  /** Runs it on what was parsed, and returns the exit status. */
  int run(CommandOptions given, CommandContext context);
}
