package org.echosphere.arrays.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.Descriptor;
import org.echosphere.api.InputException;
import org.echosphere.api.Limits;
import org.echosphere.api.Parameter;
import org.echosphere.api.hardware.ArrayModel;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.Encoding;
import org.echosphere.api.hardware.HardwareProfile;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Harmonics;
import org.osgi.service.component.annotations.Component;

/** Signals that are already encoded into harmonics. */
@Component
public final class Ambisonics implements ArrayModel {
  /** The ACN index of each Furse-Malham channel: WXYZ, RSTUV, KLMNOPQ. */
  private static final int[] FUMA_ACN = {0, 3, 1, 2, 6, 7, 5, 8, 4, 12, 13, 11, 14, 10, 15, 9};

  /** The squared Furse-Malham weight relative to SN3D, by order and degree. */
  private static final double[][] FUMA_POWER = {
    {0.5}, {1, 1}, {1, 4.0 / 3, 4.0 / 3}, {1, 45.0 / 32, 9.0 / 5, 8.0 / 5}
  };

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "ambisonics",
        "Encoded Ambisonics",
        "Harmonic signals as AmbiX (ACN, SN3D), N3D (ACN) or FuMa",
        "Nachbar, Zotter, Deleflie and Sontacchi 2011, AmbiX: a suggested Ambisonics format",
        Parameter.choice("convention", "Channel order and normalisation", "ambix", "n3d", "fuma")
            .orElse("ambix"),
        Parameter.integer(
            "order", 1, Limits.ORDER, "Order; from the channel count, or 3 in a simulation"));
  }

  @Override
  public SphericalArray build(HardwareProfile profile, Arguments arguments, int channels) {
    int order = (int) arguments.number("order", channels == 0 ? 3 : Harmonics.orderFor(channels));
    if (!arguments.has("order")
        && channels > 0
        && (order < 1 || Harmonics.count(order) != channels)) {
      throw new InputException(
          "Full-sphere Ambisonics has 4, 9, 16, 25… channels, not " + channels + ".");
    }
    Limits.check("The Ambisonic signal", order, Limits.ORDER, "orders");
    String convention = arguments.text("convention");
    if (convention.equals("fuma") && order > 3) {
      throw new InputException(
          "FuMa is defined up to order 3 (16 channels), not order "
              + order
              + ". Try ambix or n3d.");
    }
    return new Encoded(order, convention);
  }

  @Override
  public Optional<Encoding> encoding(HardwareProfile profile) {
    String convention = profile.parameters().get("convention").orElse("").strip();
    return Stream.of(Encoding.values())
        .filter(encoding -> encoding.name().equalsIgnoreCase(convention))
        .findFirst()
        .or(() -> Optional.of(Encoding.AMBIX));
  }

  private record Encoded(int order, String convention) implements SphericalArray {
    @Override
    public int channels() {
      return Harmonics.count(order);
    }

    @Override
    public List<Element> elements() {
      return List.of();
    }

    @Override
    public int seriesOrder(Wave wave) {
      return order;
    }

    @Override
    public ComplexMatrix modalResponse(Wave wave, int upToOrder) {
      return ComplexMatrix.of(
          channels(),
          Harmonics.count(upToOrder),
          (channel, acn) ->
              acn == (convention.equals("fuma") ? FUMA_ACN[channel] : channel)
                  ? new Complex(gain(acn), 0)
                  : Complex.ZERO);
    }

    private double gain(int acn) {
      int n = Harmonics.orderOf(acn);
      double n3d = 4 * Math.PI;
      double sn3d = n3d / (2 * n + 1);
      return Math.sqrt(
          switch (convention) {
            case "n3d" -> n3d;
            case "fuma" -> sn3d * FUMA_POWER[n][Math.abs(acn - n * n - n)];
            default -> sn3d;
          });
    }
  }
}
