package org.echosphere.api;

import java.util.AbstractList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The texts of some notices, as an immutable list that remembers them. The API passes warnings as
 * lists of text, and this one takes their codes along, also through a plug-in that knows of none.
 */
public final class Warnings extends AbstractList<String> {
  private final List<Notice> notices;

  private Warnings(List<Notice> notices) {
    this.notices = List.copyOf(notices);
  }

  /** The texts of some notices. */
  public static List<String> of(List<Notice> notices) {
    return new Warnings(notices);
  }

  /** The text of one notice. */
  public static List<String> of(Notice notice) {
    return of(List.of(notice));
  }

  /** An immutable copy that keeps the codes. */
  public static List<String> copyOf(List<String> warnings) {
    return of(notices(warnings));
  }

  /** Two lists as one, with their codes. */
  public static List<String> concat(List<String> first, List<String> second) {
    return of(Stream.concat(notices(first).stream(), notices(second).stream()).toList());
  }

  /** The notices behind some warnings. Those of any other list are {@link Notice#UNCODED}. */
  public static List<Notice> notices(List<String> warnings) {
    return warnings instanceof Warnings coded
        ? coded.notices
        : warnings.stream().map(text -> Notice.of(Notice.UNCODED, text)).toList();
  }

  @Override
  public String get(int index) {
    return notices.get(index).text();
  }

  @Override
  public int size() {
    return notices.size();
  }
}
