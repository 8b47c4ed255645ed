package org.scripwatch.agents.internal.platform.acl;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.scripwatch.agents.internal.platform.acl.Samples.BANKER;
import static org.scripwatch.agents.internal.platform.acl.Samples.COMMUNITY;
import static org.scripwatch.agents.internal.platform.acl.Samples.MEMBER;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.junit.jupiter.api.Test;
import org.scripwatch.bank.internal.state.protocol.CheckRequest;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Grounds;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.MessageDetails.Placement;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.Violation;
import org.scripwatch.ontology.Concerns;
import org.scripwatch.ontology.Finding;
import org.scripwatch.ontology.Norm;
import org.scripwatch.ontology.ScripwatchOntology;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Wait;

/**
 * Holds the examples of docs/reference/protocol.md to what the code writes, apart from white space.
 */
class ProtocolPageTest {
  private static final AID MONITOR = new AID("member-2@town", AID.ISGUID);
  private static final String TEXT = "Café, 50% off: spam.example";
  private static final Violation LINK = new Violation("no-links", 15, 27, "spam.example");
  private static final Command SUBMIT = new Command.Submit(1, "row-1", TEXT);
  private static final Notice RECORDED = new Notice.Recorded("ann", 1, 7);
  private static final Message ACCEPTANCE =
      new Message(
          "accept-proposal",
          "ann",
          List.of("cy"),
          Instant.ofEpochMilli(4000),
          "",
          Map.of("item", "tea"));
  private static final List<Notice> NOTICES =
      List.of(
          new Notice.Called("bob", 12, 3),
          new Notice.Hired("bob", 12, 7, TEXT),
          new Notice.Rejected("bob", 12),
          new Notice.Hired(
              "bob",
              13,
              9,
              "",
              new CheckRequest(
                  List.of(9L),
                  List.of(ACCEPTANCE),
                  0,
                  new CheckRequest.Due("deliver", "cy", 34_000))),
          new Notice.Breached("ann", "order-1", 9, "deliver", List.of("cy"), "bob"),
          new Notice.Welcomed("bob", 1002),
          new Notice.Absent("bob", 1002),
          new Notice.Waiting("ann", 1, 7, Wait.TOKEN),
          new Notice.Decided("ann", 1, 7, Outcome.DISCARDED, "bob", LINK),
          new Notice.Decided("ann", 2, 8, Outcome.PUBLISHED_UNCHECKED, null, null),
          new Notice.Published("ann", 8, "Good morning", false));
  private static final List<Command> ANSWERS =
      List.of(
          new Command.Join(1001, "KEY", "TICKET"),
          new Command.Announce(1002, "member-2@town", 0),
          new Command.Leave(1003),
          new Command.Propose(12),
          new Command.Refuse(12),
          new Command.Verdict(12, null),
          new Command.Verdict(12, LINK),
          new Command.Verdict(13, new Violation("deliver", 0, 0, ""), new Grounds("cy", List.of())),
          new Command.Submit(
              4,
              "",
              "",
              new MessageDetails(
                  "order-2",
                  "propose",
                  List.of("ann"),
                  Map.of("price", "9"),
                  new Placement("ann", 5, 3, 0, false))));

  private final String page;

  ProtocolPageTest() throws IOException {
    page =
        Files.readString(
            Path.of(System.getProperty("scripwatch.root"), "docs/reference/protocol.md"));
  }

  @Test
  void theWholeMessagesAreReal() {
    assertThat(blocks("acl"))
        .containsExactly(
            squeezed(message("ann", MEMBER, SUBMIT).toString()),
            squeezed(message(RECORDED).toString()),
            squeezed(SubscriptionMessages.subscribe(BANKER).toString()));
  }

  @Test
  void theContentsAreReal() {
    List<ACLMessage> messages = new ArrayList<>();
    NOTICES.forEach(notice -> messages.add(message(notice)));
    ANSWERS.forEach(command -> messages.add(message("bob", MONITOR, command)));
    Map<String, Integer> balances = new LinkedHashMap<>();
    balances.put("ann", 1);
    balances.put("bob", 3);
    Norm norm = new Norm("no-links", "No links.", "DEFINITION");
    for (var exchange :
        List.of(
            Samples.of(new Question.BalanceOf("bob"), new Answer.Balance(3)),
            Samples.of(new Question.AllBalances(), new Answer.Balances(balances)),
            Samples.of(new Question.CheckRate(), new Answer.Rate(0.95)),
            Samples.of(new Question.NormsInForce(), new Answer.InForce(List.of(norm))),
            Samples.of(
                new Question.ViolationsOf(7),
                new Answer.Violations(List.of(new Violation("no-links", 4, 15, "example.org")))))) {
      exchange.forEach(sample -> messages.add(sample.message()));
    }
    messages.add(SubscriptionMessages.subscribe(BANKER, SubscriptionMessages.Topic.BREACHED));
    ACLMessage findings = SubscriptionMessages.subscribeToFindings(BANKER, "ann", Optional.empty());
    ACLMessage found =
        SubscriptionMessages.tell(
            new Concerns(
                new Finding(9, "deliver", Finding.Outcome.BREACHED, "cy", "order-1"), "ann"));
    found.setProtocol(findings.getProtocol());
    found.setConversationId(findings.getConversationId());
    messages.addAll(List.of(findings, found));
    ACLMessage done = CommandMessages.done(new Command.Leave(1003), BANKER);
    done.setProtocol("fipa-request");
    done.setConversationId("leave-1003");
    ACLMessage cancelled = Replies.cancelled(MEMBER);
    cancelled.setProtocol("fipa-subscribe");
    cancelled.setConversationId("published");
    messages.addAll(List.of(done, cancelled));
    messages.add(Replies.refuse(message("ann", MEMBER, SUBMIT), "the signature is wrong"));
    assertThat(blocks("sl"))
        .containsExactlyInAnyOrderElementsOf(
            messages.stream().map(ProtocolPageTest::summary).toList());
  }

  @Test
  void theSignedAndCertifiedLinesAreReal() {
    List<String> lines = new ArrayList<>();
    lines.add(new Signed(COMMUNITY, "ann", SUBMIT, "").line());
    ANSWERS.forEach(command -> lines.add(new Signed(COMMUNITY, "bob", command, "").line()));
    lines.add(RECORDED.line());
    NOTICES.forEach(notice -> lines.add(notice.line()));
    for (String line : lines) {
      assertThat(page).contains(line.replace(COMMUNITY.toString(), "COMMUNITY").replace('\t', '→'));
    }
  }

  @Test
  void theVocabularyIsComplete() throws Exception {
    var ontology = ScripwatchOntology.getInstance();
    List<Object> names = new ArrayList<>();
    for (var kind :
        List.of(
            ontology.getOwnConceptNames(),
            ontology.getOwnActionNames(),
            ontology.getOwnPredicateNames())) {
      names.addAll(List.of(kind.toArray()));
    }
    assertThat(names).contains("post", "submit", "violates");
    for (Object name : names) {
      String slots = String.join("\\??`, `", ontology.getSchema((String) name).getNames());
      assertThat(page).containsPattern("\\| `" + name + "` \\| `" + slots + "\\??` \\|");
    }
  }

  private static String summary(ACLMessage message) {
    String conversation = message.getConversationId();
    return squeezed(
        "; "
            + ACLMessage.getPerformative(message.getPerformative())
            + " "
            + message.getProtocol()
            + (conversation == null ? " " : " " + conversation + " ")
            + message.getContent());
  }

  private static ACLMessage message(Notice notice) {
    AID to = notice.member().equals("ann") ? MEMBER : MONITOR;
    return NoticeMessages.write(notice, new Seal("SEAL"), BANKER, to);
  }

  private static ACLMessage message(String signer, AID agent, Command command) {
    byte[] line = new Signed(COMMUNITY, signer, command, "").line().getBytes(US_ASCII);
    byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
    Ed25519.sign(new byte[Ed25519.SECRET_KEY_SIZE], 0, line, 0, line.length, signature, 0);
    String text = Base64.getUrlEncoder().withoutPadding().encodeToString(signature);
    return CommandMessages.write(
        new Signed(COMMUNITY, signer, command, text), agent, List.of(BANKER));
  }

  /** The examples in the page's blocks of one language; an empty line parts two of them. */
  private List<String> blocks(String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
        .results()
        .flatMap(block -> Pattern.compile("\n\n").splitAsStream(block.group(1)))
        .map(ProtocolPageTest::squeezed)
        .toList();
  }

  private static String squeezed(String text) {
    return text.strip().replaceAll("\\s+", " ").replace("( ", "(").replace(" )", ")");
  }
}
