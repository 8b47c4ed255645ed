package org.scripwatch.bank.internal.replica.overview;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.conversation.UpcomingObligations;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.rule.Expectation;

/**
 * Who owes what to whom, under an obligation.
 *
 * @param post the message that opened it
 * @param debtor empty if the norm lets anybody answer
 * @param acts those that would fulfil it; none if any act would
 * @param creditors the first few on the other side of that message
 */
public record Debt(
    String conversation,
    long post,
    String norm,
    String debtor,
    List<String> acts,
    List<String> creditors) {
  static Debt of(Notice.Breached breach, Epochs epochs) {
    return of(
        new UpcomingObligations.Unmet(
            breach.conversation(),
            breach.post(),
            breach.norm(),
            breach.member(),
            breach.receivers(),
            0,
            OptionalLong.empty()),
        epochs);
  }

  static Debt of(UpcomingObligations.Unmet unmet, Epochs epochs) {
    Expectation rule =
        Rules.of(epochs.normsFor(unmet.post())).expectation(unmet.norm()).orElseThrow();
    List<String> receivers = Envelope.firstOf(unmet.receivers());
    String debtor =
        rule.culprit(unmet.sender(), receivers.isEmpty() ? "" : receivers.get(0)).orElse("");
    return new Debt(
        unmet.conversation(),
        unmet.post(),
        unmet.norm(),
        debtor,
        rule.expectedActs(),
        debtor.equals(unmet.sender()) ? receivers : List.of(unmet.sender()));
  }

  static Debt read(Line in) {
    return new Debt(
        in.text(), in.number(), in.text(), in.text(), in.list(in::text), in.list(in::text));
  }

  String line() {
    List<Object> fields = new ArrayList<>(List.of(conversation, post, norm, debtor));
    fields.addAll(Line.counted(acts));
    fields.addAll(Line.counted(creditors));
    return Line.of(fields.toArray());
  }
}
