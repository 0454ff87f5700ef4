package org.echosphere.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.hardware.HardwareProfile;

/** Lists what is installed, as the services describe themselves. */
public final class ListCommand implements Command {
  @Override
  public String word() {
    return "list";
  }

  @Override
  public String operands() {
    return "";
  }

  @Override
  public String example() {
    return "--json";
  }

  @Override
  public String summary() {
    return "List the installed services and profiles, with their parameters and bundles";
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax.flag("json", "Print JSON, and nothing else");
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    given.operands(0, 0);
    Catalog catalog = context.catalog();
    List<List<String>> profiles =
        catalog.profileIds().stream()
            .map(
                id -> {
                  HardwareProfile profile = catalog.profile(id);
                  return List.of(
                      id,
                      profile.model(),
                      profile.elements().isEmpty() ? "" : profile.elements().size() + " elements",
                      Text.shorten(profile.name()));
                })
            .toList();
    // The catalog goes first: it is what makes a failing component fail.
    List<String> problems =
        Stream.concat(catalog.problems().stream(), context.dropins().problems().stream()).toList();
    List<String> folders = context.dropins().folders().stream().map(Path::toString).toList();
    if (given.has("json")) {
      List<Map<String, Object>> services = new ArrayList<>();
      catalog
          .kinds()
          .forEach(
              (kind, type) ->
                  catalog.all(type).forEach(entry -> services.add(describe(kind, entry))));
      context.json(
          Map.of(
              "services",
              services,
              "profiles",
              profiles.stream()
                  .map(
                      row ->
                          new TreeMap<>(
                              Map.of("id", row.get(0), "model", row.get(1), "name", row.get(3))))
                  .toList(),
              "dropins",
              folders,
              "problems",
              problems));
      return 0;
    }
    catalog
        .kinds()
        .forEach(
            (kind, type) -> {
              context.out().println(kind.toUpperCase(Locale.ROOT));
              catalog.all(type).forEach(entry -> print(context.out(), entry));
              context.out().println();
            });
    context.out().println("PROFILES");
    context.list(profiles);
    context.out().println("\nDrop-in folders: " + String.join(", ", folders));
    context.warnings(problems);
    return 0;
  }

  private static void print(PrintWriter out, Catalog.Entry<?> entry) {
    Descriptor service = entry.descriptor();
    out.println("  " + service.id() + ": " + service.description() + " [" + entry.bundle() + "]");
    if (!service.citation().isEmpty()) {
      out.println("      Source: " + service.citation());
    }
    service
        .parameters()
        .forEach(
            parameter ->
                out.println(
                    "      "
                        + parameter.key()
                        + " = "
                        + parameter.defaultValue()
                        + "  "
                        + parameter.description()
                        + " ("
                        + parameter.accepted()
                        + ")"));
  }

  private static Map<String, Object> describe(String kind, Catalog.Entry<?> entry) {
    Descriptor service = entry.descriptor();
    return new TreeMap<>(
        Map.of(
            "kind",
            kind,
            "id",
            service.id(),
            "name",
            service.name(),
            "description",
            service.description(),
            "citation",
            service.citation(),
            "bundle",
            entry.bundle(),
            "parameters",
            service.parameters().stream()
                .map(
                    parameter ->
                        new TreeMap<>(
                            Map.of(
                                "key",
                                parameter.key(),
                                "unit",
                                parameter.unit(),
                                "default",
                                parameter.defaultValue(),
                                "accepts",
                                parameter.accepted(),
                                "description",
                                parameter.description())))
                .toList()));
  }
}
