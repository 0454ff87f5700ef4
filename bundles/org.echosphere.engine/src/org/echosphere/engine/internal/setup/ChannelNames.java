package org.echosphere.engine.internal.setup;

import static org.echosphere.api.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.echosphere.api.FileNames;
import org.echosphere.api.Notice;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.hardware.Calibration;
import org.echosphere.api.hardware.Element;
import org.echosphere.api.hardware.Encoding;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.math.Direction;

/** The order of mono files whose names say which capsule or B-format channel each is. */
final class ChannelNames {
  /** The Furse-Malham letters, in ACN order. */
  private static final String LETTERS = "WYZXVTRSUQOMKLNP";

  private static final Pattern WORD = Pattern.compile("[A-Z]+(?![a-z])|[A-Za-z][a-z]*");
  private static final Pattern CAPSULE = Pattern.compile("([FB][LR]|[LR][FB])[UD]?");

  /** The cosine of the angle within which a capsule must face the way that its name says. */
  private static final double FACING = 0.9;

  private ChannelNames() {}

  /**
   * For each channel that the hardware expects, the index of its file; empty if the names do not
   * tell.
   */
  static Optional<List<Integer>> order(List<Path> files, Hardware hardware, List<Notice> warnings) {
    List<String> names = names(files);
    boolean letters =
        names.stream().allMatch(name -> name.length() == 1)
            && names.stream().map(LETTERS::indexOf).allMatch(acn -> acn >= 0 && acn < names.size());
    if (names.size() < 4 || !letters && !names.stream().allMatch(CAPSULE.asMatchPredicate())) {
      return Optional.empty();
    }
    List<Calibration.Channel> wiring = hardware.calibration().channels();
    List<Element> elements = hardware.profile().elements();
    Integer[] order = new Integer[names.size()];
    for (int i = 0;
        i < order.length && wiring.size() == order.length && letters == elements.isEmpty();
        i++) {
      int file =
          letters ? names.indexOf(letter(hardware, i)) : facing(names, elements.get(i).direction());
      order[wiring.get(i).index()] = file < 0 ? null : file;
    }
    if (Arrays.stream(order).filter(Objects::nonNull).distinct().count() == order.length) {
      return Optional.of(List.of(order));
    }
    String text =
        format(
            "The files are named as %s (%s), which do not suit the profile %s. They were taken in"
                + " this order.",
            letters ? "B-format channels" : "capsules",
            String.join(", ", names),
            Text.quote(hardware.profile().name()));
    warnings.add(Notice.of("channel-names", text).about(Keys.CHANNELS));
    return Optional.empty();
  }

  /** Each file's one word that the others lack, in upper case; empty unless all have one. */
  private static List<String> names(List<Path> files) {
    List<List<String>> words = files.stream().map(ChannelNames::words).toList();
    List<String> names = new ArrayList<>();
    for (List<String> own : words) {
      List<String> rest = new ArrayList<>(own);
      for (String word : Set.copyOf(own)) {
        int shared =
            words.stream()
                .mapToInt(other -> Collections.frequency(other, word))
                .min()
                .orElseThrow();
        for (int i = 0; i < shared; i++) {
          rest.remove(word);
        }
      }
      if (rest.size() != 1 || names.contains(rest.getFirst())) {
        return List.of();
      }
      names.add(rest.getFirst());
    }
    return names;
  }

  private static List<String> words(Path file) {
    return WORD.matcher(FileNames.stem(file))
        .results()
        .map(word -> word.group().toUpperCase(Locale.ROOT))
        .toList();
  }

  private static String letter(Hardware hardware, int channel) {
    return hardware
        .encoding()
        .map(encoding -> encoding == Encoding.FUMA ? "WXYZRSTUVKLMNOPQ" : LETTERS)
        .map(letters -> letters.substring(channel, channel + 1))
        .orElse("");
  }

  /** The name that faces as a capsule does, or -1. A name without U or D gives only the azimuth. */
  private static int facing(List<String> names, Direction capsule) {
    Direction level = Direction.fromAzimuthElevation(capsule.azimuthDeg(), 0);
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      int up = name.contains("U") ? 1 : name.contains("D") ? -1 : 0;
      Direction named = new Direction(name.contains("F") ? 1 : -1, name.contains("L") ? 1 : -1, up);
      if (named.dot(name.length() == 3 ? capsule : level) > FACING) {
        return i;
      }
    }
    return -1;
  }
}
