package org.echosphere.ui.internal;

import java.util.Locale;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.e4.core.di.annotations.CanExecute;
import org.eclipse.e4.core.di.annotations.Execute;
import org.jspecify.annotations.Nullable;

/** The handler of every command. */
public final class ActionHandler {
  /** Whether the command applies now. Some hosts ask without saying which command they mean. */
  @CanExecute
  public boolean canExecute(
      @org.eclipse.e4.core.di.annotations.Optional @Nullable ParameterizedCommand command,
      StudyWorkspace workspace) {
    return command == null || action(command).isPossible(workspace);
  }

  /** Does what the command's action says. */
  @Execute
  public void execute(ParameterizedCommand command, StudyWorkspace workspace) {
    if (action(command).isPossible(workspace)) {
      action(command).run(workspace);
    }
  }

  private static WorkbenchAction action(ParameterizedCommand command) {
    return WorkbenchAction.valueOf(
        command.getId().substring(command.getId().lastIndexOf('.') + 1).toUpperCase(Locale.ROOT));
  }
}
