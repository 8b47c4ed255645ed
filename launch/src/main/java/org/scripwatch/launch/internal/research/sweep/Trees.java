package org.scripwatch.launch.internal.research.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.scripwatch.input.internal.Yaml;

/** Changes and copies of YAML, in which every value keeps the place where it was written. */
final class Trees {
  private Trees() {}

  /** The mapping with one key given or replaced. */
  static Yaml.Mapping with(Yaml.Mapping mapping, String key, Yaml value) {
    Map<String, Yaml.Entry> entries = new LinkedHashMap<>(mapping.entries());
    entries.put(key, new Yaml.Entry(new Yaml.Scalar(value.place(), key), value));
    return new Yaml.Mapping(mapping.place(), entries);
  }

  /** The mapping less some keys. */
  static Yaml.Mapping without(Yaml.Mapping mapping, String... keys) {
    Map<String, Yaml.Entry> entries = new LinkedHashMap<>(mapping.entries());
    Arrays.stream(keys).forEach(entries::remove);
    return new Yaml.Mapping(mapping.place(), entries);
  }

  /** The node with a value put at a path, each step of which is a key or an item's name. */
  static Yaml put(Yaml node, List<String> path, Yaml value) {
    if (path.isEmpty()) {
      return value;
    }
    String step = path.get(0);
    List<String> rest = path.subList(1, path.size());
    if (node instanceof Yaml.Mapping mapping
        && (rest.isEmpty() || mapping.find(step).isPresent())) {
      return with(mapping, step, put(mapping.find(step).orElse(value), rest, value));
    }
    if (node instanceof Yaml.Sequence sequence) {
      List<Yaml> items = new ArrayList<>(sequence.list());
      for (int i = 0; i < items.size(); i++) {
        if (items.get(i) instanceof Yaml.Mapping item
            && item.find("name").map(Yaml::text).filter(step::equals).isPresent()) {
          items.set(i, put(item, rest, value));
          return new Yaml.Sequence(node.place(), items);
        }
      }
    }
    throw value.error("the scenario has no '" + step + "' to vary");
  }

  /** The node as maps, lists and strings. */
  static Object plain(Yaml node) {
    if (node instanceof Yaml.Mapping mapping) {
      Map<String, Object> map = new LinkedHashMap<>();
      mapping.entries().forEach((key, entry) -> map.put(key, plain(entry.value())));
      return map;
    }
    return node instanceof Yaml.Sequence
        ? node.list().stream().map(Trees::plain).toList()
        : node.text();
  }
}
