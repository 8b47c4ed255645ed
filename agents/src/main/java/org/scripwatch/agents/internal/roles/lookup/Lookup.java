package org.scripwatch.agents.internal.roles.lookup;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.LastNumbers;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.Ledger;
import org.scripwatch.scrip.internal.rules.Rulebook;

/** A question about one member or one post, which the bankers answer from what they have stored. */
public sealed interface Lookup {
  /** The protocol of the question and of the answer. */
  String PROTOCOL = "scripwatch-lookup";

  /** The question as it travels. */
  String line();

  /** The answer as a line; empty if this banker is not far enough to give it. */
  Optional<String> answer(Banker banker, Ledger ledger);

  /** Reads what {@link #line} wrote, or throws {@link IllegalArgumentException}. */
  static Lookup parse(String text) {
    Line line = Line.read(text);
    String kind = line.text();
    return switch (kind) {
      case "numbers" -> new NumbersOf(line.text(), PublicKey.parse(line.text()));
      case "post" -> new PostNumbered(line.number());
      case "twins" -> new TwinsOf(line.number());
      case "key" -> new PostUnderKey(line.text(), line.text(), line.hash(), line.number());
      default -> throw new IllegalArgumentException("no lookup is called " + kind);
    };
  }

  /** The {@link LastNumbers} of whoever signs with this name and key. */
  record NumbersOf(String name, PublicKey key) implements Lookup {
    /** Reads an answer. */
    public static LastNumbers read(String answer) {
      Line line = Line.read(answer);
      return new LastNumbers(line.flag(), line.number(), line.number());
    }

    @Override
    public String line() {
      return Line.of("numbers", name, key);
    }

    @Override
    public Optional<String> answer(Banker banker, Ledger ledger) {
      Bank bank = banker.bank();
      boolean operator =
          bank.founding().governance().filter(g -> g.operator().equals(key)).isPresent();
      LastNumbers last =
          operator
              ? new LastNumbers(false, bank.decrees().lastNumber(), 0)
              : bank.numbersOf(name, key);
      return Optional.of(Line.of(last.member(), last.number(), last.sequence()));
    }
  }

  /** The {@link PostRecord} of a post. */
  record PostNumbered(long post) implements Lookup {
    @Override
    public String line() {
      return Line.of("post", post);
    }

    @Override
    public Optional<String> answer(Banker banker, Ledger ledger) {
      return Optional.of(PostRecord.of(post, banker.certifiedBank(), ledger, null).line());
    }
  }

  /** The other numbers under which a restore has recorded the same message. */
  record TwinsOf(long post) implements Lookup {
    /** Reads an answer. */
    public static List<Long> read(String answer) {
      Line line = Line.read(answer);
      return line.list(line::number);
    }

    @Override
    public String line() {
      return Line.of("twins", post);
    }

    @Override
    public Optional<String> answer(Banker banker, Ledger ledger) {
      long inherited = ledger.founding().inheritedPosts();
      List<Long> twins =
          inherited > 0 && ledger.founding().hasOutboxes()
              ? ledger.outboxes().twinsOf(post, inherited)
              : List.of();
      return Optional.of(Line.of(Stream.concat(Stream.of(twins.size()), twins.stream()).toArray()));
    }
  }

  /**
   * The {@link PostRecord} of a member's first post under a {@link RetryKey}.
   *
   * @param text the hash of the text that the member has now
   * @param sequence one of the member's that the banker must have on record before it answers
   */
  record PostUnderKey(String member, String key, Hash text, long sequence) implements Lookup {
    @Override
    public String line() {
      return Line.of("key", member, key, text, sequence);
    }

    @Override
    public Optional<String> answer(Banker banker, Ledger ledger) {
      Bank bank = banker.certifiedBank();
      int index = bank.indexOf(member);
      if (!bank.founding().canErase()
          || (index != Rulebook.NOBODY && bank.lastSequence(index) < sequence)) {
        return Optional.empty();
      }
      return Optional.of(
          PostRecord.of(ledger.postUnder(member, key).orElse(0L), bank, ledger, text).line());
    }
  }
}
