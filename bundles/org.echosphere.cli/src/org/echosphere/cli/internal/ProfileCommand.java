package org.echosphere.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.api.Text.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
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
  public Usage usage() {
    return new Usage(
        "profile", "NAME_OR_FILE", "Check a profile: order, conditioning, usable band", "em32");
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
    double spacing = closestSpacingDeg(elements);
    Range band =
        hardware.isSpherical()
            ? hardware.usableBandHz(hardware.order(), Wave.DEFAULT_SPEED)
            : hardware.focusingBandHz(Wave.DEFAULT_SPEED);
    if (given.has("json")) {
      Map<String, Object> members = new HashMap<>();
      members.put("name", profile.name());
      members.put("model", profile.model());
      members.put("channels", hardware.array().channels());
      members.put("radius_m", hardware.array().radiusMetres());
      members.put("closest_spacing_deg", spacing);
      members.put("order", hardware.order());
      members.put("conditioning", hardware.conditioning());
      members.put("usable_band_hz", List.of(band.low(), band.high()));
      context.json(members, hardware.warnings());
    } else {
      String size =
          elements.isEmpty() || !hardware.isSpherical()
              ? ""
              : format(
                  ", radius %.4g m, closest spacing %.1f°",
                  hardware.array().radiusMetres(), spacing);
      context.printLine(
          "%s: %s, %d channels%s",
          Text.shorten(profile.name()), profile.model(), hardware.array().channels(), size);
      profile.parameters().get("note").ifPresent(context.out()::println);
      if (hardware.isSpherical()) {
        printOrders(context, hardware, band);
      } else {
        context.out().println(hardware.elementSummary(Wave.DEFAULT_SPEED));
      }
      context.warnings(hardware.warnings());
    }
    Optional<String> out = given.text("out");
    if (out.isPresent()) {
      byte[] json = context.documents().profileText(profile).getBytes(UTF_8);
      new OutputFiles(profile.files()).write(CommandOptions.path(out.get()), json);
    }
    return 0;
  }

  /** The smallest angle between two elements off the centre, or 180° without such a pair. */
  private static double closestSpacingDeg(List<Element> elements) {
    List<Element> outer = elements.stream().filter(one -> one.radiusMetres() > 0).toList();
    double closest = 180;
    for (int i = 0; i < outer.size(); i++) {
      for (int j = 0; j < i; j++) {
        closest = Math.min(closest, outer.get(i).direction().angleDeg(outer.get(j).direction()));
      }
    }
    return closest;
  }

  private static void printOrders(CommandContext context, Hardware hardware, Range band) {
    context.printLine(
        "Order %d, usable from %.0f to %.0f Hz%n", hardware.order(), band.low(), band.high());
    List<Double> conditioning = hardware.conditioning();
    IntFunction<String> usable =
        order ->
            order > hardware.order()
                ? "ill-conditioned"
                : hardware.usableBandHz(order, Wave.DEFAULT_SPEED).toString();
    context.table(
        new DataTable.Builder<>(IntStream.range(0, conditioning.size()).boxed().toList())
            .number("order", "Order", "", order -> Cell.of(order, 0))
            .number(
                "conditioning", "Conditioning", "", order -> Cell.of(conditioning.get(order), 2))
            .number("band_hz", "Usable band", "Hz", order -> Cell.of(usable.apply(order)))
            .build());
  }
}
