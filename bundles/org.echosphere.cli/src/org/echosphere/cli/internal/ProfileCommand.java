package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Range;
import org.echosphere.api.Text;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.table.Cell;
import org.echosphere.api.table.DataTable;

/** Checks a profile. */
public final class ProfileCommand implements Command {
  @Override
  public String word() {
    return "profile";
  }

  @Override
  public String operands() {
    return "NAME_OR_FILE";
  }

  @Override
  public String example() {
    return "em32";
  }

  @Override
  public String summary() {
    return "Check a profile: order, conditioning, usable band";
  }

  @Override
  public void declare(CommandOptions syntax, CommandContext context) {
    syntax
        .flag("json", "Print JSON, and nothing else")
        .value("out", "FILE", "Write the profile as JSON, to edit it");
  }

  @Override
  public int run(CommandOptions given, CommandContext context) {
    HardwareProfile profile = context.catalog().profile(given.operands(1, 1).getFirst());
    Hardware hardware = context.engine().hardware(profile, 0);
    List<Element> elements = hardware.array().elements();
    double spacing =
        IntStream.range(0, elements.size())
            .mapToDouble(
                i ->
                    IntStream.range(0, i)
                        .filter(
                            j ->
                                elements.get(i).radiusMetres() > 0
                                    && elements.get(j).radiusMetres() > 0)
                        .mapToDouble(
                            j -> elements.get(i).direction().angleDeg(elements.get(j).direction()))
                        .min()
                        .orElse(180))
            .min()
            .orElse(180);
    Range band =
        hardware.isSpherical()
            ? hardware.usableBandHz(hardware.order(), Wave.DEFAULT_SPEED)
            : hardware.focusingBandHz(Wave.DEFAULT_SPEED);
    if (given.has("json")) {
      context.json(
          Map.of(
              "name",
              profile.name(),
              "model",
              profile.model(),
              "channels",
              hardware.array().channels(),
              "radius_m",
              hardware.array().radiusMetres(),
              "closest_spacing_deg",
              spacing,
              "order",
              hardware.order(),
              "conditioning",
              hardware.conditioning(),
              "usable_band_hz",
              List.of(band.low(), band.high())),
          hardware.warnings());
    } else {
      context
          .out()
          .println(
              Text.shorten(profile.name())
                  + ": "
                  + profile.model()
                  + ", "
                  + hardware.array().channels()
                  + " channels"
                  + (elements.isEmpty() || !hardware.isSpherical()
                      ? ""
                      : format(
                          ", radius %.4g m, closest spacing %.1f°",
                          hardware.array().radiusMetres(), spacing)));
      profile.parameters().get("note").ifPresent(context.out()::println);
      if (hardware.isSpherical()) {
        printOrders(context, hardware, band);
      } else {
        context.out().println(hardware.elementSummary(Wave.DEFAULT_SPEED));
      }
      context.warnings(hardware.warnings());
    }
    given
        .text("out")
        .ifPresent(
            file ->
                new OutputFiles(profile.files())
                    .write(
                        CommandOptions.path(file),
                        context.documents().profileText(profile).getBytes(UTF_8)));
    return 0;
  }

  private static void printOrders(CommandContext context, Hardware hardware, Range band) {
    context
        .out()
        .println(
            format(
                "Order %d, usable from %.0f to %.0f Hz%n",
                hardware.order(), band.low(), band.high()));
    context.table(
        new DataTable.Builder<>(IntStream.range(0, hardware.conditioning().size()).boxed().toList())
            .number("order", "Order", "", order -> Cell.of(order, 0))
            .number(
                "conditioning",
                "Conditioning",
                "",
                order -> Cell.of(hardware.conditioning().get(order), 2))
            .number(
                "band_hz",
                "Usable band",
                "Hz",
                order ->
                    Cell.of(
                        order > hardware.order()
                            ? "ill-conditioned"
                            : hardware.usableBandHz(order, Wave.DEFAULT_SPEED).toString()))
            .build());
  }
}
