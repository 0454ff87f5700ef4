package org.echosphere.ui.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.e4.ui.model.application.ui.MElementContainer;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainer;

/**
 * Sashes, stacks and parts as one line of words, which the user's own folder keeps between runs.
 * The host's model is not persisted, since views come and go with their plug-ins.
 *
 * @param name "across" or "down" for a sash; else a stack's or a part's id
 * @param front whether a part is in front of its stack
 */
record StoredLayout(String name, int weight, boolean front, List<StoredLayout> children) {
  static final String ACROSS = "across";
  static final String DOWN = "down";

  private static final int DEEPEST = 20;

  static StoredLayout of(String name, int weight, StoredLayout... children) {
    return new StoredLayout(name, weight, false, List.of(children));
  }

  /** What a model element holds now. */
  static StoredLayout of(MUIElement element) {
    String weight = Objects.requireNonNullElse(element.getContainerData(), "");
    return new StoredLayout(
        element instanceof MPartSashContainer sash
            ? sash.isHorizontal() ? ACROSS : DOWN
            : Objects.requireNonNullElse(element.getElementId(), "stack")
                .replaceAll("[\\s()]", "_"),
        weight.matches("\\d{1,6}") ? Integer.parseInt(weight) : 1,
        element.equals(element.getParent().getSelectedElement()),
        element instanceof MElementContainer<?> container
            ? container.getChildren().stream()
                .filter(MUIElement::isToBeRendered)
                .map(StoredLayout::of)
                .toList()
            : List.of());
  }

  boolean isSash() {
    return name.equals(ACROSS) || name.equals(DOWN);
  }

  Stream<String> names() {
    return Stream.concat(Stream.of(name), children.stream().flatMap(StoredLayout::names));
  }

  private String text() {
    return "( "
        + name
        + " "
        + weight
        + " "
        + front
        + children.stream().map(child -> " " + child.text()).collect(Collectors.joining())
        + " )";
  }

  void keep(String file) {
    UserFolder.write(file, text());
  }

  /** The one that was kept, unless it cannot be read. */
  static Optional<StoredLayout> kept(String file) {
    try {
      Deque<String> words = new ArrayDeque<>(List.of(UserFolder.read(file).strip().split(" ")));
      return Optional.of(read(words, 0)).filter(StoredLayout::isSash);
    } catch (NoSuchElementException | NumberFormatException noneOrBroken) {
      return Optional.empty();
    }
  }

  private static StoredLayout read(Deque<String> words, int depth) {
    if (!words.pop().equals("(") || depth > DEEPEST) {
      throw new NoSuchElementException();
    }
    String name = words.pop();
    int weight = Integer.parseInt(words.pop());
    boolean front = Boolean.parseBoolean(words.pop());
    List<StoredLayout> children = new ArrayList<>();
    while (words.element().equals("(")) {
      children.add(read(words, depth + 1));
    }
    words.pop();
    return new StoredLayout(name, Math.max(1, weight), front, children);
  }
}
