package org.scripwatch.benchmarks;

import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.scripwatch.agents.internal.platform.acl.CommandMessages;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.NoticeMessages;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;
import org.scripwatch.agents.internal.platform.behaviours.PooledAgent;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.platform.behaviours.RoleScheduler;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.Norms;

/** Agents that sign their posts and send them to a {@link Governor}. */
final class GovernorContestant extends Contestant {
  static final String NAME = "governor";

  private final List<Poster> posters = new ArrayList<>();
  private final Map<Long, CompletableFuture<Notice>> open = new ConcurrentHashMap<>();
  private final SplittableRandom random = new SplittableRandom(1);

  GovernorContestant(Platform platform, Path parent, Norms norms, int members) throws Exception {
    super(members);
    Secret secret = Secret.random();
    Map<String, PublicKey> keys = new HashMap<>();
    for (int i = 0; i < members; i++) {
      Identity identity = secret.member("m" + i);
      keys.put(identity.name(), identity.publicKey());
      posters.add(new Poster(identity));
      launch(platform, identity.name(), new PooledAgent(), posters.get(i));
    }
    Path file = Files.createTempDirectory(parent, NAME).resolve("posts.db");
    launch(platform, NAME, new HostedAgent(), new Governor(keys, norms, file));
  }

  @Override
  CompletableFuture<?> post(long number, String text) {
    CompletableFuture<Notice> outcome = new CompletableFuture<>();
    open.put(number, outcome);
    Poster poster = posters.get(random.nextInt(posters.size()));
    poster.unsent.add(new Command.Submit(number, Long.toString(number), text));
    poster.restart();
    return outcome;
  }

  private static void launch(Platform platform, String name, Agent agent, Role role) {
    RoleScheduler.dedicate(agent, List.of(role), RuntimeException::printStackTrace);
    platform.launch(name, agent);
  }

  private final class Poster extends Role {
    private final Identity identity;
    private final Queue<Command> unsent = new ConcurrentLinkedQueue<>();

    Poster(Identity identity) {
      super(NoticeMessages.TEMPLATE, RuntimeException::printStackTrace);
      this.identity = identity;
    }

    @Override
    protected void handle(ACLMessage message) throws NotUnderstood {
      Notice.Decided decided = (Notice.Decided) NoticeMessages.read(message).notice();
      open.remove(decided.sequence()).complete(decided);
    }

    @Override
    protected void afterMessages() {
      for (Command post = unsent.poll(); post != null; post = unsent.poll()) {
        Signed signed = identity.sign(Hash.ZERO, post);
        Delivery.send(
            myAgent,
            CommandMessages.write(signed, myAgent.getAID(), List.of(myAgent.getAID(NAME))));
      }
      block();
    }
  }
}
