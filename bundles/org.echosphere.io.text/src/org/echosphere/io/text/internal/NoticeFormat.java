package org.echosphere.io.text.internal;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import org.echosphere.api.Notice;
import org.echosphere.api.Subject;
import org.echosphere.api.Warnings;

/** Warnings as JSON: once as texts, and once as notices. */
final class NoticeFormat {
  private NoticeFormat() {}

  /** A study keeps notices only where they have codes, so that an older one is saved as it was. */
  static void write(List<String> warnings, boolean stored, JsonObject object) {
    List<Notice> notices = Warnings.notices(warnings);
    object.add("warnings", JsonText.array(warnings, JsonPrimitive::new));
    if (!stored || notices.stream().anyMatch(notice -> !notice.code().equals(Notice.UNCODED))) {
      object.add("notices", JsonText.array(notices, NoticeFormat::write));
    }
  }

  private static JsonObject write(Notice notice) {
    JsonObject entry = new JsonObject();
    entry.addProperty("code", notice.code());
    entry.addProperty("text", notice.text());
    entry.addProperty("subject", notice.subject().kind().word());
    entry.add("names", JsonText.array(notice.subject().names(), JsonPrimitive::new));
    return entry;
  }

  /** The warnings with their codes, or as plain texts if the file was written without codes. */
  static List<String> read(JsonNode result) {
    List<String> texts = result.list("warnings", JsonNode::text);
    List<String> coded = Warnings.of(result.list("notices", NoticeFormat::notice));
    return coded.equals(texts) ? coded : texts;
  }

  private static Notice notice(JsonNode node) {
    String word = node.text("subject", "");
    return Notice.of(node.get("code").text(), node.get("text").text())
        .about(
            Arrays.stream(Subject.Kind.values())
                .filter(kind -> kind.word().equals(word))
                .findFirst()
                .map(kind -> new Subject(kind, node.list("names", JsonNode::text)))
                .orElse(Subject.MEASUREMENT));
  }
}
