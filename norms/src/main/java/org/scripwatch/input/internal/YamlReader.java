package org.scripwatch.input.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.input.BadInputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * Builds a {@link Yaml} tree from the parser's events. The library's own composer recurses without
 * a bound, so depth could only be checked after the stack had overflowed.
 */
final class YamlReader {
  private static final int MAX_DEPTH = 64;

  /** How many nodes and characters aliases may add to what is written out. */
  private static final long MAX_REPEATED = 1_000_000;

  /** A node takes about a hundred bytes, however short it is written. */
  private static final int MAX_NODES = 500_000;

  private record Anchored(Yaml node, long size, int height) {}

  private final String text;
  private final String fileName;
  private final Parser parser;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long size;
  private long repeated;
  private int nodes;
  private int deepest;
  private int line = 1;
  private String place;

  YamlReader(String text, String fileName) {
    this.text = text;
    this.fileName = fileName;
    this.place = fileName + ", line 1";
    // With one buffer for the whole text, a long scalar is not copied again at each refill.
    LoadSettings settings =
        LoadSettings.builder()
            .setBufferSize(text.length() + 2)
            .setCodePointLimit(Integer.MAX_VALUE)
            .build();
    this.parser = new ParserImpl(settings, new StreamReader(settings, text));
  }

  Yaml document() {
    try {
      parser.next();
      if (skip(Event.ID.StreamEnd)) {
        return new Yaml.Mapping(place, Map.of());
      }
      parser.next();
      Yaml root = node(1);
      parser.next();
      if (!parser.checkEvent(Event.ID.StreamEnd)) {
        throw new BadInputException(
            placeOf(parser.next().getStartMark()), "a second document starts here; keep only one");
      }
      return root;
    } catch (MarkedYamlEngineException e) {
      String context =
          e.getContextMark()
              .map(m -> " (" + e.getContext() + " on line " + (m.getLine() + 1) + ")")
              .orElse("");
      throw new BadInputException(
          placeOf(e.getProblemMark()), "not valid YAML: " + e.getProblem() + context + advice(e));
    } catch (ReaderException e) {
      String upToIt = text.substring(0, text.indexOf(e.getCodePoint()) + 1);
      throw new BadInputException(
          fileName + ", line " + upToIt.lines().count(),
          "YAML does not allow the character U+%04X; remove it".formatted(e.getCodePoint()));
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw new BadInputException(place, "not valid YAML: " + e.getMessage());
    }
  }

  /** Text copied from a web page brings marks that the parser's own words do not explain. */
  private String advice(MarkedYamlEngineException fault) {
    int at = fault.getProblemMark().map(Mark::getLine).orElse(0);
    List<String> near = text.lines().limit(at + 1L).skip(Math.max(0, at - 1)).toList();
    if (near.stream().anyMatch(written -> written.startsWith("```"))) {
      return "; remove the ``` lines around the text";
    }
    return near.stream().anyMatch(written -> written.indexOf('\u00A0') >= 0)
        ? "; this line or the one above has a no-break space (U+00A0); type a plain one"
        : "";
  }

  private Yaml node(int depth) {
    NodeEvent event = (NodeEvent) parser.next();
    String start = placeOf(event.getStartMark());
    if (event instanceof AliasEvent alias) {
      return repeat(alias.getAlias().getValue(), depth);
    }
    if (++nodes > MAX_NODES) {
      throw new BadInputException(start, "the file is over the limit of 500,000 keys and values");
    }
    long sizeBefore = size++;
    int deepestBefore = deepest;
    deepest = 0;
    reach(depth);
    Yaml node;
    if (event instanceof ScalarEvent scalar) {
      size += scalar.getValue().length();
      node = new Yaml.Scalar(start, scalar.getValue());
    } else if (event.getEventId() == Event.ID.SequenceStart) {
      node = new Yaml.Sequence(start, items(depth + 1));
    } else {
      node = new Yaml.Mapping(start, entries(depth + 1));
    }
    event
        .getAnchor()
        .ifPresent(
            a -> anchors.put(a.getValue(), new Anchored(node, size - sizeBefore, deepest - depth)));
    reach(deepestBefore);
    return node;
  }

  private List<Yaml> items(int depth) {
    List<Yaml> items = new ArrayList<>();
    while (!skip(Event.ID.SequenceEnd)) {
      items.add(node(depth));
    }
    return List.copyOf(items);
  }

  private Map<String, Yaml.Entry> entries(int depth) {
    Map<String, Yaml.Entry> entries = new LinkedHashMap<>();
    while (!skip(Event.ID.MappingEnd)) {
      Yaml key = node(depth);
      if (entries.put(key.text(), new Yaml.Entry(key, node(depth))) != null) {
        throw key.error("the key '" + key.text() + "' is repeated; keep only one");
      }
    }
    return Collections.unmodifiableMap(entries);
  }

  private Yaml repeat(String name, int depth) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw new BadInputException(
          place, "'*" + name + "' refers to no anchor; if it is meant as text, put it in quotes");
    }
    size += anchored.size();
    repeated += anchored.size();
    if (repeated > MAX_REPEATED) {
      throw new BadInputException(place, "aliases repeat more than 1 MB of content; use fewer");
    }
    reach(depth + anchored.height());
    return anchored.node();
  }

  private void reach(int depth) {
    deepest = Math.max(deepest, depth);
    if (deepest > MAX_DEPTH) {
      throw new BadInputException(place, "nested more than " + MAX_DEPTH + " levels deep");
    }
  }

  private boolean skip(Event.ID id) {
    boolean isNext = parser.checkEvent(id);
    if (isNext) {
      parser.next();
    }
    return isNext;
  }

  /** The nodes of one line share a string, since a list of terms can be very long. */
  private String placeOf(Optional<Mark> mark) {
    if (mark.isPresent() && mark.get().getLine() + 1 != line) {
      line = mark.get().getLine() + 1;
      place = fileName + ", line " + line;
    }
    return place;
  }
}
