package org.echosphere.ui.internal.forms;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.echosphere.api.Parameter;
import org.echosphere.api.Settings;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** A scrolling form, made from descriptions of parameters. */
public final class ParameterForm {
  /** Parameters under a heading. Their settings' keys start with the prefix. */
  public record Section(String heading, String prefix, List<Parameter> parameters, boolean folded) {
    /** A section that is open. */
    public Section(String heading, String prefix, List<Parameter> parameters) {
      this(heading, prefix, parameters, false);
    }
  }

  private final ScrolledComposite scroller;
  private final Composite body;
  private final BiConsumer<String, String> commit;
  private final Map<String, ParameterField> fields = new LinkedHashMap<>();
  private final Set<String> unfolded = new HashSet<>();
  private final Map<Section, Runnable> folds = new HashMap<>();
  private List<Section> sections = List.of();
  private String lastFault = "";

  /** An empty form, which hands each changed key and value to a listener. */
  public ParameterForm(Composite parent, BiConsumer<String, String> commit) {
    this.commit = commit;
    scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    body = new Composite(scroller, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).margins(8, 4).spacing(8, 3).applyTo(body);
    scroller.setContent(body);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.setShowFocusedControl(true);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(scroller);
  }

  /** Shows values. The controls are made anew only if the parameters have changed. */
  public void show(List<Section> wanted, Settings given, Settings used, String faultyKey) {
    if (!wanted.equals(sections)) {
      rebuild(wanted);
    }
    // A field at fault must be seen.
    if (!faultyKey.equals(lastFault)) {
      unfold(faultyKey);
    }
    lastFault = faultyKey;
    fields.forEach(
        (key, field) ->
            field.show(given.get(key).orElse(""), used.get(key).orElse(""), key.equals(faultyKey)));
  }

  private void unfold(String key) {
    sections.stream()
        .filter(
            section ->
                section.parameters.stream()
                        .anyMatch(parameter -> key.equals(section.prefix + parameter.key()))
                    && unfolded.add(section.heading))
        .forEach(section -> folds.get(section).run());
  }

  /** Unfolds a setting's field, and gives it the keyboard. */
  public void reveal(String key) {
    unfold(key);
    Arrays.stream(body.getChildren())
        .filter(control -> key.equals(control.getData()))
        .forEach(
            control -> {
              scroller.showControl(control);
              control.setFocus();
            });
  }

  private void rebuild(List<Section> wanted) {
    sections = wanted;
    Control focus = body.getDisplay().getFocusControl();
    Object focused = focus != null && body.equals(focus.getParent()) ? focus.getData() : null;
    // Emptied first, so that a control which loses the focus as it goes commits nothing.
    fields.clear();
    folds.clear();
    Arrays.stream(body.getChildren()).forEach(Control::dispose);
    for (Section section : wanted) {
      Label heading = new Label(body, SWT.NONE);
      int first = body.getChildren().length;
      heading.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
      GridDataFactory.swtDefaults()
          .span(2, 1)
          .indent(0, fields.isEmpty() ? 0 : 5)
          .exclude(section.heading.isEmpty())
          .applyTo(heading);
      for (Parameter parameter : section.parameters) {
        String key = section.prefix + parameter.key();
        fields.put(
            key,
            new ParameterField(
                body,
                key,
                parameter,
                value -> {
                  if (fields.containsKey(key)) {
                    commit.accept(key, value);
                  }
                }));
      }
      foldable(
          section, heading, List.of(body.getChildren()).subList(first, body.getChildren().length));
    }
    relayout();
    Arrays.stream(body.getChildren())
        .filter(control -> focused != null && focused.equals(control.getData()))
        .forEach(Control::setFocus);
  }

  private void foldable(Section section, Label heading, List<Control> controls) {
    Runnable apply =
        () -> {
          boolean open = !section.folded || unfolded.contains(section.heading);
          heading.setText(
              (section.folded ? open ? "▾ " : "▸ " : "") + section.heading.replace("&", "&&"));
          controls.forEach(
              control -> {
                control.setVisible(open);
                ((GridData) control.getLayoutData()).exclude = !open;
              });
        };
    apply.run();
    folds.put(
        section,
        () -> {
          apply.run();
          relayout();
        });
    if (section.folded) {
      heading.setCursor(body.getDisplay().getSystemCursor(SWT.CURSOR_HAND));
      heading.addListener(
          SWT.MouseUp,
          event -> {
            if (!unfolded.remove(section.heading)) {
              unfolded.add(section.heading);
            }
            folds.get(section).run();
          });
    }
  }

  private void relayout() {
    scroller.setMinHeight(body.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
    body.layout(true, true);
  }
}
