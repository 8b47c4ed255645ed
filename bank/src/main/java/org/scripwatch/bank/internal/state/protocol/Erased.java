package org.scripwatch.bank.internal.state.protocol;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.Submit;

/**
 * What stands in the ledger for a submission or an accusation whose line and signature are gone. It
 * has enough to replay the rules, and is never taken as a command from anybody.
 *
 * @param decree by which the operator had it erased
 * @param decreeSignature the operator's, so that no banker can erase by itself
 * @param fingerprint of the original, which the ledger's hashes cover
 * @param remains a submission, new or carried over, without its text and fields; or a verdict, with
 *     the violation that it proved, if any, but no excerpt
 */
public record Erased(
    Command.Erase decree, String decreeSignature, Hash fingerprint, Command remains)
    implements Command {

  /**
   * The entry that takes an original's place.
   *
   * @param proved whether the original is the verdict that discarded the post
   */
  public static Signed inPlaceOf(Signed original, Signed decree, boolean proved) {
    Command remains = withoutText(original.command());
    if (remains instanceof Verdict verdict && !proved) {
      remains = new Verdict(verdict.call(), null).at(verdict.index());
    }
    Erased erased =
        new Erased((Erase) decree.command(), decree.signature(), original.fingerprint(), remains);
    return new Signed(original.community(), original.signer(), erased, "");
  }

  /** An entry's command, or what is left of it if it was erased. */
  public static Command remainsOf(Signed entry) {
    return entry.command() instanceof Erased erased ? erased.remains() : entry.command();
  }

  /** A violation without its excerpt. */
  public static @Nullable Violation withoutExcerpt(@Nullable Violation violation) {
    return violation == null
        ? null
        : new Violation(violation.norm(), violation.start(), violation.end(), "");
  }

  static Erased read(Line line) {
    Erase decree = new Erase(line.number(), line.number());
    String signature = line.text();
    Hash fingerprint = line.hash();
    String kind = line.text();
    Command remains =
        switch (kind) {
          case "verdict" -> Verdict.read(line);
          case "verdict-at" -> Verdict.readAt(line);
          case "carry-over" -> CarryOver.read(line);
          default -> Submit.read(kind, line);
        };
    // Whatever else the line held makes it differ from the canonical one.
    return new Erased(decree, signature, fingerprint, withoutText(remains));
  }

  private static Command withoutText(Command command) {
    if (command instanceof Submit submit) {
      return submit.withoutText();
    } else if (command instanceof CarryOver piece) {
      Submit message = piece.message();
      return new CarryOver(
          piece.number(),
          piece.key(),
          piece.line(),
          piece.post(),
          message == null ? null : message.withoutText());
    }
    Verdict verdict = (Verdict) command;
    return new Verdict(verdict.call(), withoutExcerpt(verdict.violation())).at(verdict.index());
  }

  @Override
  public List<Object> fields() {
    List<Object> fields =
        new ArrayList<>(
            List.of("erased", decree.number(), decree.post(), decreeSignature, fingerprint));
    fields.addAll(remains.fields());
    return fields;
  }
}
