package org.echosphere.cli.internal;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.echosphere.api.Descriptor;
import org.echosphere.api.FileNames;
import org.echosphere.api.InputException;
import org.echosphere.api.Parameter;
import org.echosphere.api.Setting;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.ResponseReader;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * A command's options, made from the engine's and the services' own descriptions, and then their
 * values.
 */
public final class CommandOptions {

  private static final String OTHER = "Other";

  private final Command.Usage usage;
  private final Function<Parameter, List<String>> choices;
  private final CommandSpec spec = CommandSpec.create();

  /** The options under their headings, and the heading that new ones go under. */
  private final Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();

  private String heading = "Output";

  /** For each option that is a setting, the setting's key. */
  private final Map<String, String> keys = new LinkedHashMap<>();

  /**
   * A syntax with the options that every command has, and a function for the choices that the help
   * offers.
   */
  public CommandOptions(Command.Usage usage, Function<Parameter, List<String>> choices) {
    this.usage = usage;
    this.choices = choices;
    spec.name("echosphere " + usage.word())
        .usageMessage()
        .description(
            usage.summary() + ".",
            "",
            "Example: echosphere " + usage.word() + " " + usage.example())
        .customSynopsis(usage.synopsis() + " [OPTION…]")
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(32);
    spec.addPositional(
        PositionalParamSpec.builder().type(String[].class).arity("0..*").hidden(true).build());
  }

  CommandOptions flag(String name, String description) {
    return add(OptionSpec.builder("--" + name).type(boolean.class).arity("0"), description);
  }

  CommandOptions value(String name, String label, String description) {
    return add(OptionSpec.builder("--" + name).type(String.class).paramLabel(label), description);
  }

  CommandOptions values(String name, String label, String description) {
    return add(
        OptionSpec.builder("--" + name).type(String[].class).arity("1").paramLabel(label),
        description);
  }

  /** Declares --json, and --out for files with some extensions. */
  CommandOptions results(String extensions) {
    return flag("json", "Print the result as JSON, and nothing else")
        .values("out", "PATH", "Write a " + extensions + " file, or all outputs into a folder");
  }

  /** Declares --all. */
  CommandOptions all() {
    return flag("all", "Print the settings and every column too");
  }

  /** Declares some of the engine's settings under a heading. */
  CommandOptions group(String title, List<Parameter> options) {
    String last = heading;
    heading = title;
    options.forEach(option -> setting(option, option.key()));
    heading = last;
    return this;
  }

  CommandOptions progress() {
    return flag("progress", "Show progress even if standard error is no terminal");
  }

  private CommandOptions add(OptionSpec.Builder option, String description) {
    option.description(description.replace("%", "%%"));
    groups.computeIfAbsent(heading, key -> new ArrayList<>()).add(option.build());
    return this;
  }

  /**
   * Declares the settings of some stages, the readers' parameters under their bare names, and
   * --set.
   */
  void settings(Engine engine, List<Engine.Stage> stages, List<Parameter> more) {
    more.forEach(parameter -> setting(parameter, parameter.key()));
    for (Engine.Stage stage : stages) {
      heading =
          switch (stage) {
            case SETUP -> "Hardware, recording and air";
            case MAP -> "The map";
            case ANALYZE ->
                stages.contains(Engine.Stage.MAP)
                    ? "One window, and mappers that analyse windows"
                    : "One window";
          };
      engine.options(stage).forEach(parameter -> setting(parameter, parameter.key()));
    }
    heading = "Reading files";
    for (Catalog.Entry<ResponseReader> reader : engine.catalog().all(ResponseReader.class)) {
      for (Parameter parameter : reader.descriptor().parameters()) {
        if (!isDeclared(parameter.key())) {
          setting(parameter, reader.descriptor().id() + "." + parameter.key());
        }
      }
    }
    heading = OTHER;
    values("set", "ID.PARAMETER=VALUE", "Any service's parameter; see echosphere list");
  }

  private boolean isDeclared(String name) {
    return groups.values().stream()
        .flatMap(List::stream)
        .anyMatch(option -> option.longestName().equals("--" + name));
  }

  /** Declares one service's parameters under their bare names, and --set. */
  void parameters(Descriptor service) {
    heading = service.name();
    for (Parameter parameter : service.parameters()) {
      setting(parameter, service.id() + "." + parameter.key());
    }
    values("set", "ID.PARAMETER=VALUE", "Any service's parameter; see echosphere list");
  }

  private void setting(Parameter parameter, String key) {
    keys.put(parameter.key(), key);
    String description =
        parameter.description()
            + (parameter.choices().isEmpty()
                ? ""
                : " [" + String.join(", ", choices.apply(parameter)) + "]")
            + (parameter.defaultValue().equals(Parameter.AUTO)
                ? ""
                : ". Default: " + parameter.defaultValue());
    if (parameter.type() == Parameter.Type.FLAG) {
      flag(parameter.key(), parameter.description());
    } else if (key.equals(Keys.ABSORB.key())) {
      values(key, "NAME[=DB]", description + ". May be repeated");
    } else {
      value(
          parameter.key(),
          switch (parameter.type()) {
            case RANGE -> "LOW:HIGH";
            case NUMBERS -> "N,N";
            case CHOICE -> "NAME";
            case TEXT ->
                Keys.FILES.stream().map(Setting::key).anyMatch(parameter.key()::equals)
                    ? "FILE"
                    : key.equals(Keys.LIMIT.key())
                        ? "MS:DB"
                        : Keys.OF_REPORT.stream().anyMatch(one -> one.key().equals(key))
                            ? "TEXT"
                            : "NAME";
            case CHOICES -> "ID+ID";
            default -> "N";
          },
          description + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")"));
    }
  }

  /** Parses the arguments. Returns false if they only asked for the help, which is then printed. */
  public boolean parse(List<String> arguments, PrintWriter out) {
    heading = OTHER;
    flag("help", "Show this help").flag("trace", "Show a stack trace on failure");
    groups.forEach(
        (title, options) -> {
          ArgGroupSpec.Builder group =
              ArgGroupSpec.builder()
                  .validate(false)
                  .exclusive(false)
                  .order(spec.argGroups().size())
                  .heading("%n" + title + ":%n");
          options.forEach(group::addArg);
          spec.addArgGroup(group.build());
        });
    CommandLine parser =
        new CommandLine(spec)
            .setExpandAtFiles(false)
            .setInterpolateVariables(false)
            .setSeparator("=");
    try {
      parser.parseArgs(arguments.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      String hint =
          e instanceof CommandLine.UnmatchedArgumentException unknown
                  && !unknown.getUnmatched().isEmpty()
              ? Text.suggestion(unknown.getUnmatched().getFirst(), spec.optionsMap().keySet())
              : "";
      throw new InputException(
          e.getMessage() + "." + hint + " See echosphere " + usage.word() + " --help.", e);
    }
    if (has("help")) {
      parser.usage(out, CommandLine.Help.Ansi.OFF);
    }
    return !has("help");
  }

  boolean has(String name) {
    return !all(name).isEmpty();
  }

  Optional<String> text(String name) {
    return all(name).stream().findFirst();
  }

  List<String> all(String name) {
    OptionSpec option = spec.findOption(name);
    Object value = option == null ? null : option.getValue();
    return value == null || Boolean.FALSE.equals(value)
        ? List.of()
        : value instanceof String[] many ? List.of(many) : List.of(value.toString());
  }

  /** The operands, of which there must be this many. */
  List<String> operands(int least, int most) {
    String[] given =
        Objects.requireNonNullElse(
            spec.positionalParameters().getFirst().getValue(), new String[0]);
    if (given.length < least || given.length > most) {
      String fault =
          given.length < least
              ? "Something is missing"
              : Text.quote(given[most]) + " is not expected";
      throw new InputException(fault + ". Usage: " + usage.synopsis());
    }
    return List.of(given);
  }

  /** The operands as paths, of which there must be this many. */
  List<Path> paths(int least, int most) {
    return operands(least, most).stream().map(CommandOptions::path).toList();
  }

  /** The value of --out, for a command that fails with this message without one. */
  String requiredOut(String message) {
    return text("out").orElseThrow(() -> new InputException(message));
  }

  /** Refuses a target of --out that has another extension. */
  static void checkExtension(Path out, String extension) {
    if (!FileNames.extension(out).equals(extension)) {
      throw new InputException("--out " + out + " must be a ." + extension + " file.");
    }
  }

  static Path path(String typed) {
    try {
      return Path.of(typed);
    } catch (InvalidPathException e) {
      throw new InputException(
          Text.quote(typed) + " is not a file name here: " + e.getReason() + ".", e);
    }
  }

  /** Some settings, overridden by those on the command line. */
  Settings over(Settings stored) {
    Map<String, String> typed = new LinkedHashMap<>();
    keys.forEach(
        (name, key) -> text(name).ifPresent(any -> typed.put(key, String.join("; ", all(name)))));
    for (String assignment : all("set")) {
      String[] parts = assignment.split("=", 2);
      if (parts.length < 2) {
        throw new InputException(
            "--set " + Text.quote(assignment) + " has no value. Write KEY=VALUE.");
      }
      typed.put(parts[0].strip(), parts[1]);
    }
    return Keys.changed(stored, typed);
  }

  /** As {@link #over}, for a map: there --band is the map's band. */
  Settings overForMap(Settings stored) {
    Settings settings = over(stored);
    Optional<String> band = text(Keys.BAND.key());
    if (band.isEmpty()) {
      return settings;
    }
    return settings
        .without(List.of(Keys.BAND, Keys.FREQUENCY))
        .with(stored.only(Set.of(Keys.BAND.key(), Keys.FREQUENCY.key())::contains))
        .with(Keys.MAP_BAND.key(), band.get());
  }
}
