package org.scripwatch.launch.internal.batch.check;

import jade.lang.acl.ACLMessage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.scripwatch.agents.internal.hosting.service.content.MessageContent;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Words;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.output.page.Numbers;
import org.scripwatch.norms.internal.rule.NormExample;
import org.scripwatch.norms.internal.rule.Rule;
import org.scripwatch.norms.internal.rule.RuleSet;

/** {@code check} on the examples that the norms carry. */
final class ExampleCheck {
  private record Failed(String norm, String place, String expected, String reason) {}

  private record Totals(int examples, List<Failed> failed) {}

  private ExampleCheck() {}

  /** Prints the examples that fail, and tells whether there were none. */
  static boolean passes(RuleSet rules, Console console) {
    List<Failed> failed = new ArrayList<>();
    int count = 0;
    for (Rule rule : rules.all()) {
      for (NormExample example : rule.examples()) {
        count++;
        List<Ruling> faults = example.faults(rules, rule, ExampleCheck::withContent);
        if (faults.isEmpty() == example.breaks()) {
          failed.add(
              new Failed(
                  rule.id(),
                  example.place(),
                  example.breaks() ? "break" : "pass",
                  example.breaks()
                      ? "it passes"
                      : "it is %s at message %s"
                          .formatted(
                              Words.of(faults.get(0).status()), faults.get(0).message() + 1)));
        }
      }
    }
    if (count == 0) {
      throw new BadInputException(
          "no posts were given, and the norms have no examples; add --posts FILE or --messages FILE");
    } else if (console.json()) {
      console.printJson(new Totals(count, failed));
    } else {
      failed.forEach(
          one ->
              console.println(
                  "%s: this example should %s the norm '%s', but %s"
                      .formatted(one.place(), one.expected(), one.norm(), one.reason())));
      console.println(
          "%s, %s failed"
              .formatted(
                  Numbers.count(count, "example"),
                  failed.isEmpty() ? "none" : Numbers.count(failed.size())));
    }
    return failed.isEmpty();
  }

  private static Message withContent(Message message) {
    ACLMessage acl = new ACLMessage(ACLMessage.INFORM);
    acl.setContent(message.text());
    Map<String, String> fields =
        new HashMap<>(MessageContent.of(acl, OptionalLong.empty()).fields());
    fields.putAll(message.fields());
    return new Message(
        message.act(),
        message.sender(),
        message.receivers(),
        message.time(),
        message.text(),
        fields);
  }
}
