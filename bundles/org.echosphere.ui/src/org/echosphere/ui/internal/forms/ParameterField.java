package org.echosphere.ui.internal.forms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.Parameter;
import org.echosphere.api.engine.Keys;
import org.echosphere.figures.Palette;
import org.echosphere.ui.SwtSurface;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;

/**
 * The label and control for one parameter, in two cells of a grid. An empty control means
 * automatic, and then shows what was chosen.
 */
public final class ParameterField {
  private static final String NONE = "none";

  private final Parameter parameter;
  private final Consumer<String> commit;
  private final Label label;
  private final BiConsumer<String, String> display;
  private String shown = "";

  /** The control carries the setting's key as its data. */
  ParameterField(Composite parent, String key, Parameter parameter, Consumer<String> commit) {
    this.parameter = parameter;
    this.commit = commit;

    label = new Label(parent, SWT.NONE);
    label.setText(
        SettingLabels.of(parameter.key())
            + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")"));
    display =
        parameter.type() == Parameter.Type.CHOICES
            ? boxes(parent)
            : parameter.type() == Parameter.Type.FLAG
                ? flag(parent)
                : Keys.FILES.stream().anyMatch(file -> file.key().equals(key))
                    ? file(parent)
                    : parameter.choices().isEmpty() ? text(parent) : list(parent);
    Control control = parent.getChildren()[parent.getChildren().length - 1];
    boolean wide = parameter.type() == Parameter.Type.CHOICES;
    GridDataFactory.swtDefaults().span(wide ? 2 : 1, 1).applyTo(label);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .span(wide ? 2 : 1, 1)
        .hint(90, SWT.DEFAULT)
        .applyTo(control);
    control.setData(key);
    for (Control each : List.of(label, control)) {
      each.setToolTipText(
          parameter.description()
              + (parameter.type() == Parameter.Type.TEXT
                  ? ""
                  : "\nTakes " + parameter.accepted() + "."));
    }
  }

  /** Shows the user's value, and the value in use. A faulty field gets a red label. */
  void show(String value, String used, boolean faulty) {
    display.accept(value, used.isEmpty() ? parameter.defaultValue() : used);
    shown = value;
    label.setForeground(faulty ? SwtSurface.colour(label, Palette.ERROR) : null);
  }

  private void offer(String value) {
    if (!value.equals(shown)) {
      shown = value;
      commit.accept(value);
    }
  }

  private String automatic(String used) {
    return used.equals(Parameter.AUTO) || used.equals(parameter.defaultValue())
        ? used
        : "auto: " + used;
  }

  private BiConsumer<String, String> text(Composite parent) {
    org.eclipse.swt.widgets.Text text = new org.eclipse.swt.widgets.Text(parent, SWT.BORDER);
    // These are nothing unless they are given.
    boolean optional =
        Stream.concat(Keys.OF_REPORT.stream(), Stream.of(Keys.ABSORB))
            .anyMatch(key -> key.key().equals(parameter.key()));
    for (int type : new int[] {SWT.DefaultSelection, SWT.FocusOut}) {
      text.addListener(type, event -> offer(text.getText().strip()));
    }
    return (value, used) -> {
      // What the user is typing is left alone unless the value was changed elsewhere.
      if (!value.equals(text.getText()) && (!text.isFocusControl() || !value.equals(shown))) {
        text.setText(value);
      }
      text.setMessage(value.isEmpty() && !optional ? automatic(used) : "");
    };
  }

  /** A button that shows the chosen file's name, and one that clears it. */
  private BiConsumer<String, String> file(Composite parent) {
    Composite row = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(2, 0).applyTo(row);
    Button choose = new Button(row, SWT.PUSH);
    GridDataFactory.fillDefaults().grab(true, false).hint(40, SWT.DEFAULT).applyTo(choose);
    choose.addListener(
        SWT.Selection,
        event ->
            FileDialogs.open(row.getShell(), "Choose the " + label.getText(), List.of(), false)
                .forEach(file -> offer(file.toString())));
    Button clear = new Button(row, SWT.PUSH);
    clear.setText("×");
    clear.setToolTipText("Use none");
    clear.addListener(SWT.Selection, event -> offer(""));
    return (value, used) -> {
      String name = value.replaceFirst(".*[/\\\\]", "").replaceFirst("(?s)(.{11}).{2,}", "$1…");
      choose.setText(value.isEmpty() ? "Choose…" : name.replace("&", "&&"));
      choose.setToolTipText(value.isEmpty() ? parameter.description() : value.replace("&", "&&"));
      clear.setEnabled(!value.isEmpty());
    };
  }

  /**
   * Takes what is being typed as if Enter had been pressed. A key that runs a command does not move
   * the focus.
   */
  public static void commitTyping() {
    if (Display.getCurrent().getFocusControl() instanceof org.eclipse.swt.widgets.Text typing) {
      typing.notifyListeners(SWT.DefaultSelection, new Event());
    }
  }

  private BiConsumer<String, String> flag(Composite parent) {
    Button box = new Button(parent, SWT.CHECK);
    box.addListener(SWT.Selection, event -> offer(box.getSelection() ? "true" : ""));
    return (value, used) -> box.setSelection(Boolean.parseBoolean(value.isEmpty() ? used : value));
  }

  private BiConsumer<String, String> list(Composite parent) {
    Combo combo = new Combo(parent, SWT.READ_ONLY);
    boolean hasAuto = parameter.defaultValue().equals(Parameter.AUTO);
    combo.addListener(
        SWT.Selection,
        event -> offer(hasAuto && combo.getSelectionIndex() == 0 ? "" : combo.getText()));
    // The wheel scrolls the form; it must not change a setting on the way.
    combo.addListener(SWT.MouseWheel, event -> event.doit = combo.isFocusControl());
    return (value, used) -> {
      // A value whose plug-in is missing stays in the list, so that it is kept.
      String[] items =
          Stream.of(
                  hasAuto
                      ? List.of(value.isEmpty() ? automatic(used) : Parameter.AUTO)
                      : List.<String>of(),
                  parameter.choices(),
                  value.isEmpty() ? List.<String>of() : List.of(value))
              .flatMap(List::stream)
              .distinct()
              .toArray(String[]::new);
      if (!Arrays.equals(items, combo.getItems())) {
        combo.setItems(items);
      }
      combo.select(
          Math.max(0, List.of(items).indexOf(value.isEmpty() ? parameter.defaultValue() : value)));
    };
  }

  private BiConsumer<String, String> boxes(Composite parent) {
    Composite group = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(6, 2).applyTo(group);
    List<Button> boxes = new ArrayList<>();
    for (String choice : parameter.choices()) {
      Button box = new Button(group, SWT.CHECK);
      box.setText(choice);
      boxes.add(box);
    }
    boxes.forEach(box -> box.addListener(SWT.Selection, event -> offer(ticked(boxes, box))));
    return (value, used) -> {
      List<String> chosen = List.of((value.isEmpty() ? used : value).split("\\+"));
      boxes.forEach(box -> box.setSelection(chosen.contains(box.getText())));
    };
  }

  /** The choices after a click. "none" excludes the others, and each of them excludes it. */
  private static String ticked(List<Button> boxes, Button clicked) {
    Predicate<Button> compatible =
        other -> !other.getText().equals(NONE) && !clicked.getText().equals(NONE);
    return boxes.stream()
        .filter(Button::getSelection)
        .filter(other -> other.equals(clicked) || !clicked.getSelection() || compatible.test(other))
        .map(Button::getText)
        .collect(Collectors.joining("+"));
  }
}
