package org.scripwatch.launch.internal.output.conversation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rules;

class NormWordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      forbid: {terms: [a, b, c, d, e, f, g]} | It is forbidden that the text has the term “a”, “b”, “c”, “d”, “e” or 2 more.
      forbid: {links: {except: [x.org]}}, unless: {longer-than: 9} | It is forbidden that the text has a link, other than to x.org. This does not apply if the text is longer than 9 characters.
      require: {any: [{pattern: '^a'}, {message: {act: [cfp, ask], role: buyers}}]} | It is required that the text matches the pattern ^a, or that the message has the act cfp or ask from one of the buyers.
      when: {message: {act: bid}}, forbid: {earlier: {from: sender, same: item, at-least: 3, within: 1m}} | When the message has the act bid, it is forbidden that the conversation has at least 3 earlier messages from the sender with the same item, from the last 1m.
      when: {message: {act: ask}}, expect: {to: sender, where: 'that.ok'}, until: {act: cancel} | When the message has the act ask, somebody must send a message to the sender where that.ok, unless a message with the act cancel comes first.
      forbid: {previous: {to-role: buyers}}, on-violation: flag | It is forbidden that the conversation's last message is one to one of the buyers. A violation is only flagged.
      require: {earlier: {act: grant, conversation: any, since: {act: revoke}}} | It is required that any conversation has an earlier message with the act grant, since the last message with the act revoke.
      forbid: {total: {of: price, over: 30, from: sender, within: 1m}} | It is forbidden that its price and that of each earlier message from the sender, from the last 1m, add up to more than 30.
      expect: {act: pay, due: by, within: 1h, conversation: any}, before: {} | Somebody must send pay in any conversation by the message's by, and at the latest within 1h, before any message.
      """)
  void everyClauseIsSaid(String clauses, String words) {
    Norms norms =
        Norms.parse("version: 3\nroles: {buyers: ann}\nnorms: [{id: n, " + clauses + "}]", "norms");

    assertThat(NormWords.of(Rules.of(norms).all().get(0))).isEqualTo(words);
  }
}
