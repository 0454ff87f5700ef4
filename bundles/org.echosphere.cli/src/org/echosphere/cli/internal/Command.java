package org.echosphere.cli.internal;

/** One subcommand. */
public interface Command {
  /** The word that runs it. */
  String word();

  /** Its operands, as the help shows them. */
  String operands();

  /** One line for the help. */
  String summary();

  /** Operands and options that show its usual use. */
  String example();

  /** Declares its options. */
  void declare(CommandOptions syntax, CommandContext context);

  /** Runs it on what was parsed, and returns the exit status. */
  int run(CommandOptions given, CommandContext context);
}
