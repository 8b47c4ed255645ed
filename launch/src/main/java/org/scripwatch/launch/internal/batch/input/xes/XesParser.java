package org.scripwatch.launch.internal.batch.input.xes;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.io.EOFException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.launch.internal.batch.input.rows.RowText;

/**
 * The elements and attributes of an XES file, as a stream. A nested attribute is {@code
 * outer.inner}.
 */
final class XesParser {
  private static final int DEEPEST = 100;

  /** Only so many of a list's items have columns of their own. */
  private static final int MOST_ITEMS = 100;

  private static final Set<String> NO_VALUE = Set.of("na", "nan", "nat", "<na>");

  private final RowText text;
  private final XMLStreamReader xml;

  XesParser(RowText text) throws IOException, XMLStreamException {
    this.text = text;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // With no DTD there are only entities like &amp;, which a large log has more of than the JDK
    // allows.
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", 0);
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", 0);
    // Newer JDKs limit the depth too, and would call a deep file malformed.
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxElementDepth", 0);
    xml = factory.createXMLStreamReader(rest(text));
  }

  /** The parser would take a gzip file that is cut short for one that has ended. */
  private static Reader rest(RowText text) throws IOException {
    return new FilterReader(text.rest()) {
      @Override
      public int read(char[] into, int offset, int length) throws IOException {
        try {
          return super.read(into, offset, length);
        } catch (EOFException e) {
          throw TextFile.unreadable(text.name(), e);
        }
      }
    };
  }

  /** Moves into the next child of the open element, or else out of that element. */
  boolean nextChild() throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
        return event == XMLStreamConstants.START_ELEMENT;
      }
    }
    return false;
  }

  /** Moves out of the open element. */
  void skip() throws XMLStreamException {
    for (int open = 1; open > 0; ) {
      open += nextChild() ? 1 : -1;
    }
  }

  /** The open element's name. */
  String element() {
    return xml.getLocalName();
  }

  /** One of its XML attributes; empty if it is missing. */
  String property(String name) {
    return requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  long line() {
    return text.line() - 1 + xml.getLocation().getLineNumber();
  }

  /** Reads all the children of the open element. */
  void readAttributes(Map<String, String> into) throws XMLStreamException {
    readAttributes(into, "", 0);
  }

  /** Reads the open element itself. */
  void readAttribute(Map<String, String> into) throws XMLStreamException {
    readAttribute(into, "", 0);
  }

  private void readAttributes(Map<String, String> into, String prefix, int depth)
      throws XMLStreamException {
    requireRoom(into, depth);
    while (nextChild()) {
      readAttribute(into, prefix, depth);
    }
  }

  private void readAttribute(Map<String, String> into, String prefix, int depth)
      throws XMLStreamException {
    String key = xml.getAttributeValue(null, "key");
    if (key == null) {
      readAttributes(into, prefix, depth + 1);
    } else {
      readValue(into, prefix + key, depth);
    }
  }

  private void readValue(Map<String, String> into, String name, int depth)
      throws XMLStreamException {
    String value = xml.getAttributeValue(null, "value");
    if (element().equals("list")) {
      readList(into, name, depth + 1);
      return;
    } else if (value != null) {
      into.put(name, typed(value));
    }
    readAttributes(into, name + ".", depth + 1);
  }

  /** R and pandas write a missing value under the type of its column. */
  private String typed(String value) {
    if (element().equals("string") || element().equals("id")) {
      return value;
    } else if (element().equals("boolean") && (value.equals("0") || value.equals("1"))) {
      return Boolean.toString(value.equals("1"));
    }
    return value.length() <= 4 && NO_VALUE.contains(value.toLowerCase(Locale.ROOT)) ? "" : value;
  }

  /** The list's own value has those of all its items, with commas between them. */
  private void readList(Map<String, String> into, String name, int depth)
      throws XMLStreamException {
    requireRoom(into, depth);
    List<String> values = new ArrayList<>();
    Map<String, String> columns = new LinkedHashMap<>();
    for (int open = 1; open > 0; ) {
      if (!nextChild()) {
        open--;
      } else if (element().equals("values")) {
        // What came before describes the list, and is no item.
        values.clear();
        columns.clear();
        open++;
      } else {
        Map<String, String> item = new LinkedHashMap<>();
        String path = name + "." + values.size();
        readValue(item, path, depth);
        if (values.size() < MOST_ITEMS
            && into.size() + columns.size() + item.size() < RowText.MAX_COLUMNS / 2) {
          columns.putAll(item);
        }
        values.add(requireNonNullElseGet(item.get(path), () -> String.join(",", item.values())));
      }
    }
    into.put(name, String.join(",", values));
    into.putAll(columns);
  }

  private void requireRoom(Map<String, String> attributes, int depth) {
    if (depth > DEEPEST || attributes.size() > RowText.MAX_COLUMNS) {
      throw new BadInputException(
          text.place(line()), "attributes are over the limit of 100 deep or 16,384 an event");
    }
  }

  static BadInputException malformed(RowText text, XMLStreamException failure) {
    if (failure.getNestedException() instanceof IOException unreadable) {
      return TextFile.unreadable(text.name(), unreadable);
    }
    Location at = failure.getLocation();
    String cause =
        String.valueOf(failure.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
    return new BadInputException(
        at == null ? text.name() : text.place(text.line() - 1 + Math.max(1, at.getLineNumber())),
        "this is not well-formed XML (" + cause + "); was the file cut short or edited?");
  }
}
