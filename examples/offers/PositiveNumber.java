import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.norms.CustomCondition;

/** Holds if the post is a JSON object with a number above zero in a given field. */
public final class PositiveNumber implements CustomCondition {
  // Strict, so that an offer cannot show one price to the checker and another to a buyer.
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  @Override
  public String name() {
    return "positive-number";
  }

  @Override
  public Finder configure(Object argument) {
    if (!(argument instanceof Map<?, ?> keys && keys.get("field") instanceof String field)) {
      throw new IllegalArgumentException("name a field, as in {field: price}");
    }
    return text ->
        isPositive(text, field) ? Optional.of(new Match(0, text.length())) : Optional.empty();
  }

  private static boolean isPositive(String text, String field) {
    try {
      JsonNode value = JSON.readTree(text).path(field);
      return value.isNumber() && value.doubleValue() > 0;
    } catch (JacksonException notJson) {
      return false;
    }
  }
}
