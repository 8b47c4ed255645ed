package org.scripwatch.agents.internal.hosting.service.content;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads JSON up to its first mistake, since a lenient receiver may act on that much. */
final class JsonParts {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .build();

  private final Set<Limit> limits;
  private int values;

  private JsonParts(Set<Limit> limits) {
    this.limits = limits;
  }

  /** Empty if not even one value can be read. */
  static Optional<Part> read(String content, Set<Limit> limits) {
    JsonParts reader = new JsonParts(limits);
    Map<String, Part.Child> root = new LinkedHashMap<>();
    try (JsonParser json = JSON.createParser(content)) {
      reader.fill(root, json.nextToken() == JsonToken.START_ARRAY, json, 1);
    } catch (Unreadable e) {
      limits.add(e.limit);
    } catch (StreamConstraintsException tooLongOrDeep) {
      limits.add(Limit.SIZE);
    } catch (IOException notJson) {
      // The values so far stay.
    }
    return reader.values == 0 ? Optional.empty() : Optional.of(branchOf(root));
  }

  /** Of two equal keys the last counts, as it does for most receivers. */
  private void fill(Map<String, Part.Child> children, boolean isList, JsonParser json, int depth)
      throws IOException {
    for (JsonToken token = json.nextValue();
        token != null && !token.isStructEnd();
        token = json.nextValue()) {
      if (++values > Limit.MOST_VALUES) {
        throw new Unreadable(Limit.SIZE);
      }
      String key = isList ? Integer.toString(children.size()) : json.currentName();
      Part.Kind kind = isList ? Part.Kind.INDEX : Part.Kind.NAME;
      if (isList && children.size() > Limit.MOST_ITEMS) {
        json.skipChildren();
      } else if (token.isScalarValue()) {
        children.put(
            key,
            new Part.Child(
                key, kind, new Part.Leaf(token == JsonToken.VALUE_NULL ? "" : json.getText())));
      } else if (depth == Limit.DEEPEST) {
        limits.add(Limit.DEPTH);
        json.skipChildren();
      } else {
        Map<String, Part.Child> inner = new LinkedHashMap<>();
        children.put(key, new Part.Child(key, kind, branchOf(inner)));
        fill(inner, token == JsonToken.START_ARRAY, json, depth + 1);
      }
    }
  }

  private static Part branchOf(Map<String, Part.Child> children) {
    return new Part.Branch(children, () -> List.copyOf(children.values()));
  }
}
