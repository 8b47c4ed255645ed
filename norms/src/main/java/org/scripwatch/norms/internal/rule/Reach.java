package org.scripwatch.norms.internal.rule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.condition.Reads;
import org.scripwatch.norms.internal.message.Acts;
import org.scripwatch.norms.internal.message.MessagePattern;
import org.scripwatch.norms.internal.message.OffenceSearch;
import org.scripwatch.norms.internal.message.Party;
import org.scripwatch.norms.internal.message.Search;

/**
 * What a norm can read, as its conditions have declared it. The bank goes by this, and by a
 * message's act, to tell which messages need a check, which a monitor must see and which can be
 * forgotten.
 */
public final class Reach {
  private final Acts acts;
  private final List<MessagePattern> patterns = new ArrayList<>();
  private final List<Search> searches = new ArrayList<>();
  private final List<OffenceSearch> offenceSearches = new ArrayList<>();
  private final List<Yaml> namedNorms = new ArrayList<>();
  private final NavigableSet<String> fields = new TreeSet<>();
  private boolean mentionsReceiver;
  private boolean readsText;
  private boolean isExcusedByOffences;

  /** Takes what the declarer tells it, and nothing after that. */
  Reach(Acts acts, boolean mentionsReceiver, Consumer<Reads> declarer) {
    this.acts = acts;
    this.mentionsReceiver = mentionsReceiver;
    declarer.accept(new Declared());
  }

  Acts acts() {
    return acts;
  }

  List<MessagePattern> patterns() {
    return patterns;
  }

  /** Where its {@code broke} conditions name other norms. */
  List<Yaml> namedNorms() {
    return namedNorms;
  }

  /** The places at which it looks for other messages, each {@code since} before its own search. */
  public List<Search> searches() {
    return Collections.unmodifiableList(searches);
  }

  /** The places at which it looks for violations and breaches. */
  public List<OffenceSearch> offenceSearches() {
    return Collections.unmodifiableList(offenceSearches);
  }

  /** Whether a finding may rest on the absence of a violation or a breach. */
  public boolean isExcusedByOffences() {
    return isExcusedByOffences;
  }

  /** Whether it looks at the messages of every conversation. */
  public boolean isWide() {
    return searches.stream().anyMatch(Search::isWide);
  }

  /** Whether one conversation is not enough to judge by it. */
  public boolean spansConversations() {
    return isWide() || !offenceSearches.isEmpty();
  }

  /** Whether a message with this act could break the norm, or open its obligation. */
  public boolean mayApplyTo(String act) {
    return acts.includes(Acts.canonical(act));
  }

  /** Whether a later message with this act could end the obligation. */
  public boolean mayBeAnsweredBy(String act) {
    String canonical = Acts.canonical(act);
    return searches.stream()
        .anyMatch(search -> search.effect() == Search.Effect.ANSWERS && search.takes(canonical));
  }

  /** For how long a message with this act can matter to later ones; negative if it cannot. */
  public long looksBackMillis(String act) {
    String canonical = Acts.canonical(act);
    long longest = -1;
    for (Search search : searches) {
      if (search.effect() != Search.Effect.ANSWERS && search.takes(canonical)) {
        longest = Math.max(longest, search.reachMillis());
      }
    }
    return longest;
  }

  /** Whether it reads more than a text. */
  boolean readsMessages() {
    return !patterns.isEmpty() || !offenceSearches.isEmpty();
  }

  /** Whether any of its patterns has a {@code from} or a {@code to}. */
  public boolean comparesParties() {
    return patterns.stream()
        .anyMatch(pattern -> pattern.from().isPresent() || pattern.to().isPresent());
  }

  /** Whether it is judged once for each receiver. */
  public boolean mentionsReceiver() {
    return mentionsReceiver;
  }

  /** Whether it reads the judged message's text. No norm reads another message's. */
  public boolean readsText() {
    return readsText;
  }

  /** The names of the fields that it reads, in any message. */
  public NavigableSet<String> fields() {
    return Collections.unmodifiableNavigableSet(fields);
  }

  /**
   * Whether it reads a field without asking if it is there, so that it is blind if no message has
   * that.
   */
  public boolean needs(String field) {
    return fields.contains(field)
        && patterns.stream().noneMatch(pattern -> pattern.optionalFields().contains(field));
  }

  /** Whether it reads a text or a field, so that erasing a message could change its ruling. */
  public boolean readsContent() {
    return readsText || !fields.isEmpty();
  }

  private final class Declared implements Reads {
    @Override
    public void text() {
      readsText = true;
    }

    @Override
    public void message(MessagePattern pattern) {
      add(pattern);
      mentionsReceiver |= pattern.keys().find("to-role").isPresent();
    }

    @Override
    public void others(Search search, List<MessagePattern> tested) {
      search.since().ifPresent(searches::add);
      searches.add(search);
      tested.forEach(this::add);
    }

    @Override
    public void field(String name) {
      fields.add(name);
    }

    @Override
    public void offences(OffenceSearch search, Search.Effect effect, List<Yaml> norms) {
      offenceSearches.add(search);
      namedNorms.addAll(norms);
      mentionsReceiver |= search.who() == Party.RECEIVER;
      isExcusedByOffences |= effect == Search.Effect.EXCUSES;
    }

    private void add(MessagePattern pattern) {
      patterns.add(pattern);
      pattern.fields().forEach(fields::add);
      mentionsReceiver |= pattern.mentionsReceiver();
    }
  }
}
