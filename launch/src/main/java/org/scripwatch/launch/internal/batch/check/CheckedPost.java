package org.scripwatch.launch.internal.batch.check;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.scripwatch.launch.internal.batch.input.posts.FilePost;
import org.scripwatch.norms.Violation;

/** What {@code check} prints for a post. */
record CheckedPost(FilePost post, @Nullable Violation violation) {
  String json() throws IOException {
    return JsonLine.of(this::writeTo);
  }

  private void writeTo(JsonGenerator out) throws IOException {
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
  }
}
