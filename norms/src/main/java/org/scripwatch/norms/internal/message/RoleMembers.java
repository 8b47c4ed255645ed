package org.scripwatch.norms.internal.message;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.scripwatch.input.internal.Spelling;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.source.Argument;
import org.scripwatch.norms.internal.source.Items;
import org.scripwatch.norms.internal.source.Json;

/** The named groups of senders in a norms file. */
public final class RoleMembers {
  private final Map<String, List<String>> members = new LinkedHashMap<>();

  /** Reads the value of the key {@code roles} in a file and in those that it includes. */
  public RoleMembers(List<Yaml> nodes) {
    for (Yaml node : nodes) {
      if (!(node instanceof Yaml.Mapping roles)) {
        throw node.error("expected roles with their members, as in roles: {buyers: [ann, bo]}");
      }
      for (Yaml.Entry role : roles.entries().values()) {
        List<String> names = Items.words(role.value(), "a member's name");
        List<String> other = members.put(Argument.shortKey(role.key()), names);
        if (other != null && !other.equals(names)) {
          throw role.key()
              .error(
                  "another file gives the role '%s' other members; list them in one"
                      .formatted(role.key().text()));
        }
      }
    }
  }

  /** Tells whether a sender has the role that this node names. */
  Predicate<String> test(Yaml role) {
    List<String> names = members.get(role.text());
    if (names == null) {
      throw role.error(
          "there is no role '%s'; %s"
              .formatted(
                  role.text(),
                  Spelling.suggestion(role.text(), members.keySet())
                      .orElse("list its members under roles")));
    }
    Set<String> whole = Set.copyOf(names);
    List<String> starts =
        names.stream()
            .filter(name -> name.endsWith("*"))
            .map(name -> name.substring(0, name.length() - 1))
            .toList();
    return sender -> whole.contains(sender) || starts.stream().anyMatch(sender::startsWith);
  }

  /** The key and its value as part of a JSON object; nothing if there are no roles. */
  public String definition() {
    return members.isEmpty()
        ? ""
        : members.entrySet().stream()
            .map(role -> Json.string(role.getKey()) + ": " + Json.strings(role.getValue()))
            .collect(joining(", ", ", \"roles\": {", "}"));
  }
}
