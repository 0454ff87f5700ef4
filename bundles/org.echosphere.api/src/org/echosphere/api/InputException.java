package org.echosphere.api;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The user's file or option is at fault. The message names it, the cause and the cure; it is shown
 * without a stack trace, and the command line exits with status 2.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private @Nullable String key;

  /** A fault with its message. */
  public InputException(String message) {
    super(message);
  }

  /** A fault that a lower layer reported first. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** This fault, as one of the setting with this key, so that a form can mark its field. */
  public InputException about(String settingKey) {
    InputException keyed = new InputException(String.valueOf(getMessage()), this);
    keyed.key = settingKey;
    return keyed;
  }

  /** The key of the setting at fault, if it is one. */
  public Optional<String> key() {
    return Optional.ofNullable(key);
  }

  /** A file that the system could not read or write, with the reason in plain words. */
  public static InputException ofFile(Path file, String verb, IOException cause) {
    String reason =
        switch (cause) {
          case NoSuchFileException missing -> "there is no such file or folder";
          case AccessDeniedException denied -> "permission is denied";
          case FileAlreadyExistsException exists -> exists.getFile() + " is a file, not a folder";
          case EOFException cut -> "the file ends too early";
          default -> String.valueOf(cause.getMessage());
        };
    return new InputException("Cannot " + verb + " " + file + ": " + reason + ".", cause);
  }
}
