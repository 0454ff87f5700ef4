package org.echosphere.ui.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.internal.forms.SettingLabels;
import org.eclipse.e4.ui.model.application.MApplicationElement;
import org.eclipse.e4.ui.model.application.ui.advanced.MPerspective;
import org.eclipse.e4.ui.model.application.ui.advanced.MPlaceholder;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainer;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainerElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.IPresentationEngine;
import org.eclipse.e4.ui.workbench.IWorkbench;
import org.eclipse.e4.ui.workbench.modeling.EModelService;

/**
 * Makes the model of a window's perspectives. Each part is there once, and the perspectives refer
 * to it.
 */
record Parts(EModelService models, MWindow window) {
  static final String ID = "org.echosphere.ui.";
  static final String VIEW_PREFIX = "org.echosphere.view.";
  static final String START = ID + "start";
  static final String MEASUREMENTS = ID + "measurements";
  static final String SETTINGS = ID + "settings";
  static final String MESSAGES = ID + "messages";

  /** Shares the parts that are no views. */
  void shareOwn() {
    Map.of(
            START,
            StartPart.class,
            MEASUREMENTS,
            MeasurementsPart.class,
            SETTINGS,
            SettingsPart.class,
            MESSAGES,
            MessagesPart.class)
        .forEach(
            (id, type) -> {
              String name = id.substring(ID.length());
              share(id, SettingLabels.of(name), type)
                  .setIconURI(id.equals(MESSAGES) ? null : Icons.of(name));
            });
  }

  MPart share(String id, String label, Class<?> type) {
    MPart part = element(models, MPart.class, id);
    part.setLabel(label);
    part.setContributionURI("bundleclass://org.echosphere.ui/" + type.getName());
    window.getSharedElements().add(part);
    return part;
  }

  Optional<MPart> shared(String id) {
    return window.getSharedElements().stream()
        .filter(part -> id.equals(part.getElementId()))
        .filter(MPart.class::isInstance)
        .map(MPart.class::cast)
        .findFirst();
  }

  /** Takes a part out of every perspective. */
  void remove(String id) {
    for (MPlaceholder place :
        models.findElements(
            window,
            id,
            MPlaceholder.class,
            null,
            EModelService.PRESENTATION | EModelService.IN_ANY_PERSPECTIVE)) {
      place.setToBeRendered(false);
      place.getParent().getChildren().remove(place);
    }
    shared(id)
        .ifPresent(
            part -> {
              part.setToBeRendered(false);
              window.getSharedElements().remove(part);
            });
  }

  MPerspective perspective(Perspective which, StoredLayout layout) {
    MPerspective made = element(models, MPerspective.class, ID + "perspective." + which.name());
    made.setLabel(which.label());
    made.getChildren().add(create(layout, new HashSet<>()).orElseThrow());
    return made;
  }

  /** Puts a view into a perspective that lacks it: in its region, or else in the last stack. */
  void place(MPerspective perspective, String id, AnalysisView.Region region) {
    if (!models.findElements(perspective, id, MPlaceholder.class).isEmpty()) {
      return;
    }
    List<MPartStack> stacks = models.findElements(perspective, null, MPartStack.class);
    stacks.stream()
        .filter(stack -> (ID + region.name()).equals(stack.getElementId()))
        .findFirst()
        .or(() -> stacks.reversed().stream().findFirst())
        .ifPresent(
            stack ->
                shared(id).map(this::placeholder).ifPresent(place -> add(stack, place, false)));
  }

  /** The model of a layout, without the parts that are not installed or are placed already. */
  private Optional<MPartSashContainerElement> create(StoredLayout node, Set<String> placed) {
    MPartSashContainerElement made;
    if (node.isSash()) {
      MPartSashContainer sash = element(models, MPartSashContainer.class, ID + "sash");
      sash.setHorizontal(node.name().equals(StoredLayout.ACROSS));
      node.children().forEach(child -> create(child, placed).ifPresent(sash.getChildren()::add));
      made = sash;
    } else if (node.name().startsWith(VIEW_PREFIX) || shared(node.name()).isPresent()) {
      made =
          shared(node.name())
              .filter(any -> placed.add(node.name()))
              .map(this::placeholder)
              .orElse(null);
    } else {
      MPartStack stack = element(models, MPartStack.class, node.name());
      if (node.name().startsWith(ID)) {
        stack.getTags().add(IPresentationEngine.NO_AUTO_COLLAPSE);
      }
      for (StoredLayout child : node.children()) {
        if (create(child, placed).orElse(null) instanceof MPlaceholder place) {
          add(stack, place, child.front());
        }
      }
      made = stack;
    }
    Optional.ofNullable(made)
        .ifPresent(element -> element.setContainerData(String.valueOf(node.weight())));
    return Optional.ofNullable(made);
  }

  private static void add(MPartStack stack, MPlaceholder place, boolean front) {
    stack.getChildren().add(place);
    if (front || stack.getSelectedElement() == null) {
      stack.setSelectedElement(place);
    }
  }

  private MPlaceholder placeholder(MPart part) {
    MPlaceholder place = element(models, MPlaceholder.class, part.getElementId());
    place.setRef(part);
    return place;
  }

  /** An element that the host does not persist. */
  static <T extends MApplicationElement> T element(EModelService models, Class<T> type, String id) {
    T element = models.createModelElement(type);
    element.setElementId(id);
    element.getPersistedState().put(IWorkbench.PERSIST_STATE, "false");
    return element;
  }
}
