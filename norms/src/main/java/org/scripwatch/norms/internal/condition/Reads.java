package org.scripwatch.norms.internal.condition;

import java.util.List;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.message.MessagePattern;
import org.scripwatch.norms.internal.message.OffenceSearch;
import org.scripwatch.norms.internal.message.Search;

/** Hears from a condition what it reads, so that the bank knows what to keep and to show. */
public interface Reads {
  /** The judged message's text. */
  void text();

  /** The judged message, through a pattern. */
  void message(MessagePattern pattern);

  /** Other messages, which a search finds and patterns test. */
  void others(Search search, List<MessagePattern> patterns);

  /** A field that no pattern names. */
  void field(String name);

  /** What agents have broken, where the nodes name the norms. */
  void offences(OffenceSearch search, Search.Effect effect, List<Yaml> norms);
}
