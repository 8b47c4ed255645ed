package org.scripwatch.norms.internal.rule;

import java.util.List;
import java.util.Optional;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.condition.Condition;
import org.scripwatch.norms.internal.condition.Text;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.Judged;
import org.scripwatch.norms.internal.message.Search;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.text.Span;

/** A norm that a post or a message keeps or violates at once. */
public abstract sealed class Constraint extends Rule permits Prohibition, Requirement {
  final Condition condition;
  private final boolean flags;

  Constraint(Heading heading, Condition condition, Acts acts, Search.Effect effect) {
    super(
        heading,
        new Reach(
            acts,
            false,
            reads -> heading.declareAround(reads, () -> condition.declare(reads, effect))));
    this.condition = condition;
    Optional<Yaml> mode = heading.keys().find("on-violation");
    if (mode.isPresent() && !mode.get().text().equals("flag")) {
      throw mode.get()
          .error(
              "a norm's on-violation can only be flag, not '%s'; without it the norm does as its community does"
                  .formatted(mode.get().text()));
    }
    flags = mode.isPresent();
  }

  /** Whether its violations go through even in a community that discards. */
  public boolean flags() {
    return flags;
  }

  /** Only a message can be flagged. */
  @Override
  public boolean needsConversation() {
    return flags || super.needsConversation();
  }

  @Override
  public Optional<String> culprit(String sender, String receiver) {
    return Optional.of(sender);
  }

  /** Where a post breaks it. Only for a norm that does not {@link #needsConversation}. */
  public Optional<Span> violationIn(Text text) {
    return occasion(text)
        .flatMap(occasion -> fault(text, occasion))
        .filter(span -> !heading.exempts(text));
  }

  /** The term or the domain behind a post's violation of it, if that is its evidence. */
  public abstract Optional<String> termIn(Text text);

  @Override
  public List<Judgement> judge(Transcript transcript, int index, long now) {
    Text text = new Text(transcript.get(index).text());
    long time = transcript.time(index);
    List<Judgement> kept = List.of();
    for (String receiver : judgedFor(transcript.get(index).receivers())) {
      Optional<Span> occasion =
          occasion(text.of(new Judged(transcript, index, receiver)))
              .filter(span -> !heading.exempts(text));
      Optional<Span> fault = occasion.flatMap(span -> fault(text, span));
      if (fault.isPresent()) {
        return List.of(judgement(text, Ruling.Status.VIOLATED, fault.get(), evidence(text), time));
      } else if (occasion.isPresent()) {
        kept =
            List.of(new Judgement(this, "", Ruling.Status.KEPT, new Span(0, 0), List.of(), time));
      }
    }
    return kept;
  }

  /** Where a text breaks it, given where it came to apply. */
  abstract Optional<Span> fault(Text text, Span occasion);

  /** The other messages that show a violation. */
  abstract List<Integer> evidence(Text text);

  String definition(String verb) {
    return heading.definition(
        Heading.clause(verb, Optional.of(condition.definition()))
            + (flags ? ", \"on-violation\": \"flag\"" : ""));
  }
}
