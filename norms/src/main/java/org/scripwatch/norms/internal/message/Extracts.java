package org.scripwatch.norms.internal.message;

import com.google.common.collect.Lists;
import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.scripwatch.conversation.Message;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.pattern.CaseTable;
import org.scripwatch.norms.internal.pattern.Patterns;
import org.scripwatch.norms.internal.source.AlreadyInForce;
import org.scripwatch.norms.internal.source.Items;

/** The key {@code extract}, which turns the named groups of patterns into fields. Immutable. */
public final class Extracts {
  private record Extract(Yaml keys, Acts acts, Pattern pattern, SortedSet<String> names) {}

  private final List<Extract> all = new ArrayList<>();

  /** Reads its value in a file and in those that it includes. */
  public Extracts(List<Yaml> lists, Consumer<String> warnings) {
    for (Yaml item : lists.stream().flatMap(list -> list.list().stream()).toList()) {
      Yaml.Mapping keys = item.mapping(List.of("act", "pattern"));
      Yaml written = keys.get("pattern");
      Pattern pattern =
          Patterns.compile(written, CaseTable.of(2), !(warnings instanceof AlreadyInForce));
      Patterns.warnOfMistakes(written, warnings);
      if (pattern.namedGroups().isEmpty()) {
        throw written.error(
            "the pattern has no named group, so it makes no field; write one as (?P<price>[\\d.]+)");
      }
      all.add(
          new Extract(keys, Acts.in(keys), pattern, new TreeSet<>(pattern.namedGroups().keySet())));
    }
  }

  /** Whether it has no pattern. */
  public boolean isEmpty() {
    return all.isEmpty();
  }

  /**
   * A message's fields with those of its text. The first pattern that gives a name decides, and it
   * replaces a field of that name, which a sender could otherwise use to hide the text's value.
   */
  public Map<String, String> addTo(Map<String, String> fields, String act, Supplier<String> text) {
    Map<String, String> found = fields;
    for (Extract extract : Lists.reverse(all)) {
      Matcher matcher =
          extract.acts().includes(Acts.canonical(act))
              ? extract.pattern().matcher(text.get())
              : null;
      if (matcher != null && matcher.find()) {
        found = new HashMap<>(found);
        for (String name : extract.names()) {
          if (matcher.group(name) != null) {
            found.put(name, matcher.group(name));
          }
        }
      }
    }
    return found;
  }

  /** The same for a whole message. */
  public Message addTo(Message message) {
    return all.isEmpty()
        ? message
        : new Message(
            message.act(),
            message.sender(),
            message.receivers(),
            message.time(),
            message.text(),
            addTo(message.fields(), message.act(), message::text));
  }

  /** The key and its value as part of a JSON object; nothing if it is empty. */
  public String definition() {
    return all.isEmpty()
        ? ""
        : all.stream()
            .map(extract -> Items.sorted(extract.keys()))
            .collect(Collectors.joining(", ", ", \"extract\": [", "]"));
  }
}
