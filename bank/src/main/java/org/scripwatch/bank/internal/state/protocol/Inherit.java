package org.scripwatch.bank.internal.state.protocol;

import java.util.ArrayList;
import java.util.List;

/** The operator records, in a restored community, how posts of the one before ended. */
public record Inherit(List<Earlier> posts) implements Command {
  /**
   * An earlier post, of which no text is kept.
   *
   * @param retryKey or an empty text
   * @param outcome with the sequence number 0, and no excerpt
   */
  public record Earlier(String retryKey, Notice.Decided outcome) {
    /** Drops what is not inherited. */
    public Earlier {
      retryKey = RetryKey.in(retryKey);
      outcome =
          new Notice.Decided(
              outcome.member(),
              0,
              outcome.post(),
              outcome.outcome(),
              outcome.monitor(),
              Erased.withoutExcerpt(outcome.violation()));
    }
  }

  static Inherit read(Line line) {
    return new Inherit(
        line.list(() -> new Earlier(line.text(), Notice.Decided.parse(line.text()))));
  }

  @Override
  public List<Object> fields() {
    List<Object> fields = new ArrayList<>(List.of("inherit", posts.size()));
    posts.forEach(post -> fields.addAll(List.of(post.retryKey(), post.outcome().line())));
    return fields;
  }
}
