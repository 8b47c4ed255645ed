package org.scripwatch.launch.internal.batch.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** Writes an object on one line, in which text of any script stays readable. */
final class JsonLine {
  // Starting Jackson's mapper takes longer than checking a small file, so this streams.
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8).build();

  /** Writes what stands between the braces. */
  interface Fields {
    void writeTo(JsonGenerator out) throws IOException;
  }

  private JsonLine() {}

  static String of(Fields fields) throws IOException {
    // UTF-8 cannot carry half of a surrogate pair, and Jackson escapes one only in bytes.
    var bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      out.writeStartObject();
      fields.writeTo(out);
      out.writeEndObject();
    }
    return bytes.toString(UTF_8);
  }
}
