package org.echosphere.cli.internal;

import static org.echosphere.api.Text.format;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.Parameter;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.hardware.HardwareProfile;

/** Lists what is installed, as the services describe themselves. */
public final class ListCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "list",
        "",
        "List the installed services and profiles, with their parameters and bundles",
        "--json");
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax.flag("json", "Print JSON, and nothing else");
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    given.operands(0, 0);
    Catalog catalog = context.catalog();
    List<List<String>> profiles = new ArrayList<>();
    for (String id : catalog.profileIds()) {
      HardwareProfile profile = catalog.profile(id);
      String elements = profile.elements().isEmpty() ? "" : profile.elements().size() + " elements";
      profiles.add(List.of(id, profile.model(), elements, Text.shorten(profile.name())));
    }
    // The catalog is asked first: that activates the components, so their failures are known.
    List<String> problems =
        Stream.concat(catalog.problems().stream(), context.dropins().problems().stream()).toList();
    List<String> folders = context.dropins().folders().stream().map(Path::toString).toList();
    if (given.has("json")) {
      List<Map<String, Object>> services = new ArrayList<>();
      for (var kind : catalog.kinds().entrySet()) {
        catalog.all(kind.getValue()).forEach(entry -> services.add(describe(kind.getKey(), entry)));
      }
      List<Map<String, String>> described = new ArrayList<>();
      for (List<String> row : profiles) {
        described.add(
            new TreeMap<>(Map.of("id", row.get(0), "model", row.get(1), "name", row.get(3))));
      }
      context.json(
          Map.of(
              "services",
              services,
              "profiles",
              described,
              "dropins",
              folders,
              "problems",
              problems));
      return 0;
    }
    for (var kind : catalog.kinds().entrySet()) {
      context.out().println(kind.getKey().toUpperCase(Locale.ROOT));
      catalog.all(kind.getValue()).forEach(entry -> print(context.out(), entry));
      context.out().println();
    }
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
    for (Parameter parameter : service.parameters()) {
      String setting = parameter.key() + " = " + parameter.defaultValue();
      out.println(
          format("      %s  %s (%s)", setting, parameter.description(), parameter.accepted()));
    }
  }

  private static Map<String, Object> describe(String kind, Catalog.Entry<?> entry) {
    Descriptor service = entry.descriptor();
    Map<String, Object> members = new TreeMap<>();
    members.put("kind", kind);
    members.put("id", service.id());
    members.put("name", service.name());
    members.put("description", service.description());
    members.put("citation", service.citation());
    members.put("bundle", entry.bundle());
    members.put("parameters", service.parameters().stream().map(ListCommand::describe).toList());
    return members;
  }

  private static Map<String, String> describe(Parameter parameter) {
    return new TreeMap<>(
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
            parameter.description()));
  }
}
