package org.echosphere.export.internal;

/** Makes text safe inside HTML and SVG. */
final class MarkupEscaping {
  private MarkupEscaping() {}

  /** The text with markup escaped, and without the characters that XML forbids. */
  static String escape(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
