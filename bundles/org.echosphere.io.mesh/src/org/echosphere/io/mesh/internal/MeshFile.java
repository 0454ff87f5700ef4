package org.echosphere.io.mesh.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Text;
import org.echosphere.api.drawing.MeshBuilder;
import org.echosphere.math.Vector3;

/**
 * The bytes of a mesh's file, with a cursor that reads them as words in lines or as binary numbers.
 */
final class MeshFile {
  private final String name;
  private final ByteBuffer bytes;
  private int line = 1;
  private boolean binary;

  MeshFile(Path file) {
    name = FileNames.name(file);
    bytes = content(file);
    if (startsWith("\u00ef\u00bb\u00bf")) {
      bytes.position(3);
    }
  }

  /** A whole file, little-endian. */
  static ByteBuffer content(Path file) {
    try {
      Limits.check(FileNames.name(file), Files.size(file), Limits.MESH_BYTES, "bytes");
      Limits.checkMemory(FileNames.name(file), Files.size(file), "Simplify the mesh");
      return ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    } catch (IOException e) {
      throw InputException.ofFile(file, "read", e);
    }
  }

  MeshBuilder builder() {
    return new MeshBuilder(name, this::place);
  }

  String place() {
    return name + (binary ? ", byte " + bytes.position() + "," : ", line " + line + ",");
  }

  InputException fault(String what) {
    return new InputException(place() + " " + what + ".");
  }

  /** All bytes, to look at without moving the cursor. */
  ByteBuffer bytes() {
    return bytes.duplicate().order(bytes.order());
  }

  boolean startsWith(String signature) {
    return new String(
            bytes.array(),
            0,
            Math.min(signature.length(), bytes.limit()),
            StandardCharsets.ISO_8859_1)
        .equals(signature);
  }

  /** The buffer, for reading a binary value of some size that must be there. */
  ByteBuffer binary(int size, ByteOrder order) {
    binary = true;
    if (bytes.remaining() < size) {
      throw fault("ends too early");
    }
    return bytes.order(order);
  }

  /** Moves to the next line, and tells whether anything is left. */
  boolean nextLine() {
    while (!atLineEnd()) {
      bytes.get();
    }
    if (bytes.hasRemaining()) {
      endLine();
    }
    return bytes.hasRemaining();
  }

  private void endLine() {
    if (bytes.get() == '\r' && peek(0) == '\n') {
      bytes.get();
    }
    line++;
  }

  private int peek(int ahead) {
    return bytes.remaining() > ahead ? bytes.get(bytes.position() + ahead) & 0xFF : -1;
  }

  private static boolean isBreak(int character) {
    return character == '\n' || character == '\r';
  }

  private boolean atLineEnd() {
    return !bytes.hasRemaining() || isBreak(peek(0));
  }

  /** The line's next word; empty at its end. A backslash at the end joins the next line. */
  String word() {
    while (!atLineEnd() && (peek(0) <= ' ' || isJoint())) {
      if (bytes.get() == '\\') {
        endLine();
      }
    }
    int start = bytes.position();
    while (peek(0) > ' ' && !isJoint()) {
      bytes.get();
    }
    return text(bytes.array(), start, bytes.position() - start);
  }

  private boolean isJoint() {
    return peek(0) == '\\' && isBreak(peek(1));
  }

  /** The next word on any line; empty at the file's end. */
  String anyWord() {
    String word = word();
    while (word.isEmpty() && nextLine()) {
      word = word();
    }
    return word;
  }

  /** The line's other words. */
  String rest() {
    return Stream.generate(this::word)
        .takeWhile(word -> !word.isEmpty())
        .collect(Collectors.joining(" "));
  }

  double number(String word) {
    try {
      return Double.parseDouble(word);
    } catch (NumberFormatException e) {
      throw new InputException(
          place()
              + (word.isEmpty()
                  ? " ends too early."
                  : " has " + Text.quote(word) + " where a number belongs."),
          e);
    }
  }

  /** A point from the line's next three words. */
  Vector3 point() {
    return new Vector3(number(word()), number(word()), number(word()));
  }

  /** Some bytes as UTF-8, or else as older Windows programs write them. */
  static String text(byte[] bytes, int start, int length) {
    String text = new String(bytes, start, length, UTF_8);
    return text.indexOf(0xFFFD) < 0
        ? text
        : new String(bytes, start, length, Charset.forName("windows-1252"));
  }
}
