package org.scripwatch.agents.internal.roles.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jade.core.AID;
import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.scripwatch.agents.internal.platform.acl.CommandBundle;
import org.scripwatch.agents.internal.platform.acl.CommandMessages;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.jvm.OwnJvm;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Signed;

/** Commands from a container that cannot reach its banker directly. */
class CommandSenderIT {
  private static Platform main;
  private static Platform other;
  private static int launched;

  private final CommandSender commands = new CommandSender();
  private final Agent banker = new Agent();
  private final Agent member = new Agent();

  @BeforeAll
  static void start() {
    OwnJvm.claim();
    main = Platform.start();
    other = Platform.join(main.port());
  }

  @AfterAll
  static void stop() {
    main.close();
  }

  @Test
  void aBurstArrivesWholeAndInOrderInFewerMessages() throws Exception {
    List<Signed> sent = burstFrom(other);
    List<Signed> heard = new ArrayList<>();
    List<ACLMessage> messages = new ArrayList<>();
    while (heard.size() < sent.size()) {
      ACLMessage message = banker.blockingReceive(60_000);
      messages.add(message);
      for (ACLMessage one :
          CommandBundle.TEMPLATE.match(message)
              ? CommandBundle.read(message).stream()
                  .map(item -> item.toMessage(List.of(banker.getAID())))
                  .toList()
              : List.of(message)) {
        assertThat(one.getSender()).isEqualTo(member.getAID());
        assertThat(CommandMessages.waivesAgreement(one)).isTrue();
        heard.add(CommandMessages.read(one));
      }
    }
    assertThat(heard).isEqualTo(sent);
    assertThat(messages.size()).isLessThan(sent.size());
    assertThat(CommandMessages.TEMPLATE.match(messages.get(0))).isTrue();
  }

  @Test
  void withinTheMainContainerNothingIsBundled() throws Exception {
    for (Signed command : burstFrom(main)) {
      assertThat(CommandMessages.read(banker.blockingReceive(60_000))).isEqualTo(command);
    }
  }

  @Test
  void aBundleThatIsCutShortOrHoldsABankersCommandIsNotUnderstood() {
    AID someone = new AID("someone@town", AID.ISGUID);
    Signed tick = new Signed(Hash.ZERO, "banker-1", new Command.Tick(1), "signature");
    ACLMessage bundle =
        CommandBundle.write(List.of(new CommandBundle.Item(someone, tick)), List.of(someone));
    assertThatThrownBy(() -> CommandBundle.read(bundle))
        .isInstanceOf(NotUnderstood.class)
        .hasMessageContaining("a banker's own command");
    bundle.setByteSequenceContent(Arrays.copyOf(bundle.getByteSequenceContent(), 30));
    assertThatThrownBy(() -> CommandBundle.read(bundle))
        .isInstanceOf(NotUnderstood.class)
        .hasMessageContaining("too early");
  }

  private List<Signed> burstFrom(Platform container) {
    main.launch("banker-" + ++launched, banker);
    container.launch("member-" + launched, member);
    List<Signed> burst =
        IntStream.rangeClosed(1, 2000)
            .mapToObj(
                n ->
                    new Signed(
                        Hash.ZERO,
                        "ann",
                        new Command.Submit(n, "", "é\uD83D ".repeat(n % 99)),
                        "signature"))
            .toList();
    burst.forEach(command -> commands.send(member, command, List.of(banker.getAID())));
    return burst;
  }
}
