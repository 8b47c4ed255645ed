package org.scripwatch.launch.internal.batch.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.scripwatch.launch.internal.batch.input.Post;
import org.scripwatch.norms.Violation;

/** What {@code check} prints for a post. */
record CheckedPost(Post post, @Nullable Violation violation) {
  // Starting Jackson's mapper takes longer than checking a small file, so this streams.
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8).build();

  /** One line, in which text of any script stays readable. */
  String json() throws IOException {
    // UTF-8 cannot carry half of a surrogate pair, and Jackson escapes one only in bytes.
    var bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      out.writeStartObject();
      out.writeNumberField("row", post.row());
      out.writeStringField("id", post.id());
      out.writeStringField("text", post.text());
      if (violation == null) {
        out.writeNullField("violation");
      } else {
        out.writeObjectFieldStart("violation");
        out.writeStringField("norm", violation.norm());
        out.writeNumberField("start", violation.start());
        out.writeNumberField("end", violation.end());
        out.writeStringField("excerpt", violation.excerpt());
        out.writeEndObject();
      }
      out.writeEndObject();
    }
    return bytes.toString(UTF_8);
  }
}
