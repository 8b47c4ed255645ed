package org.scripwatch.agents.internal.roles.banker;

import static java.util.Objects.requireNonNull;

import jade.core.AID;
import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.acl.CommandMessages;
import org.scripwatch.agents.internal.platform.acl.NoticeMessages;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.machine.Roster;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.Rulebook;

/**
 * The requests and proposals whose senders wait for a last reply from this very banker, as JADE's
 * protocols do. They show that by {@code :reply-with}. Our own members set none, and are content
 * with the leader's notices.
 */
final class OpenRequests {
  private static final int MOST = 10_000;
  private static final long LOOK_MILLIS = 50;

  /** A member's conversation, under the id that the bank would give it. */
  private record Key(String member, String id) {}

  private static final class Request {
    final Asker asker;
    final Key key;
    final Command command;

    /** Only for a join, an announcement or a leave, since a post's text may be long. */
    final @Nullable Signed change;

    final long since;
    boolean recorded;
    boolean agreed;

    /** The block by which the command was seen to be done with; -1 if it was not. */
    long settledBy = -1;

    /** The last block at which it met no objection. To look again costs a signature. */
    long passedAt = -1;

    Request(Asker asker, Signed signed, long since) {
      this.asker = asker;
      this.since = since;
      key = new Key(signed.signer(), CommandMessages.conversationOf(signed.command()));
      command =
          signed.command() instanceof Command.Submit submit
              ? new Command.Submit(submit.sequence(), "", "")
              : signed.command();
      change = command instanceof Command.OfMembership ? signed : null;
    }
  }

  private final BankerContext context;
  private final Set<Request> requests = new LinkedHashSet<>();
  private final Map<Key, Map<Asker, Request>> byKey = new HashMap<>();
  private long height;
  private long lookedAt;

  OpenRequests(BankerContext context) {
    this.context = context;
    height = context.banker().health().height();
  }

  static boolean awaitsReply(ACLMessage message) {
    return message.getReplyWith() != null
        && (message.getPerformative() == ACLMessage.REQUEST
            || message.getPerformative() == ACLMessage.PROPOSE);
  }

  /** Takes a command that the banker has admitted. */
  void add(Signed signed, ACLMessage message, long now) {
    Request request = new Request(Asker.of(message), signed, now);
    if (byKey
            .computeIfAbsent(request.key, key -> new LinkedHashMap<>())
            .putIfAbsent(request.asker, request)
        == null) {
      requests.add(request);
    }
    if (requests.size() > MOST) {
      fail(requests.iterator().next(), "this banker has too many open requests; send it again");
    }
  }

  /** Answers those who wait for a notice, and says who they are. */
  Set<AID> answer(Notice notice, Supplier<Seal> seal) {
    if (requests.isEmpty()) {
      return Set.of();
    }
    Set<AID> told = new HashSet<>();
    Key key = new Key(notice.member(), conversationOf(notice));
    for (Request request : List.copyOf(byKey.getOrDefault(key, Map.of()).values())) {
      if (notice instanceof Notice.Hired) {
        // Only its own agent may see the text, and every banker repeats it until the verdict.
        close(request);
        continue;
      }
      AID to = request.asker.agent();
      told.add(to);
      if (!(notice instanceof Notice.Recorded)) {
        close(request);
      } else if (request.agreed) {
        continue;
      }
      request.recorded = true;
      request.agreed = true;
      send(request, NoticeMessages.write(notice, seal.get(), context.agent().getAID(), to));
    }
    return told;
  }

  /** Takes the ledger's next block. */
  void answer(Block block, Certificate certificate) {
    height = block.number();
    for (int i = 0; i < block.notices().size() && !requests.isEmpty(); i++) {
      int index = i;
      answer(block.notices().get(i), () -> Seals.of(certificate.text(), block.tree().path(index)));
    }
  }

  /** Ends the requests that no notice will answer. */
  void look(long now) {
    if (requests.isEmpty() || now - lookedAt < LOOK_MILLIS) {
      return;
    }
    lookedAt = now;
    Optional<String> trouble = context.fitness().trouble();
    Bank bank = context.banker().bank();
    for (Request request : List.copyOf(requests)) {
      if (request.settledBy < 0 && isSettled(request, bank)) {
        request.settledBy = bank.last().block();
      }
      if (request.settledBy >= 0 && request.settledBy <= height) {
        conclude(request);
      } else if (trouble.isPresent()) {
        fail(request, trouble.get());
      } else if (request.settledBy < 0 && !request.recorded) {
        giveUpIfVoid(request, bank, now);
      }
    }
  }

  /** The replies with which a banker that stops ends all requests. */
  List<ACLMessage> failures(String reason) {
    return requests.stream().map(request -> addressed(request, failure(request, reason))).toList();
  }

  /** Whether any notice for it is in the blocks so far. */
  private boolean isSettled(Request request, Bank bank) {
    String name = request.key.member();
    if (request.command instanceof Command.Propose propose) {
      return bank.rulebook().isOver(propose.call());
    } else if (request.command instanceof Command.Submit submit) {
      int member = bank.indexOf(name);
      if (request.recorded
          || (member != Rulebook.NOBODY && submit.sequence() > bank.lastSequence(member))) {
        return false;
      }
      // If it was recorded before the request came, there is no AGREE to pass on.
      request.recorded =
          bank.openPosts().find(name, open -> open.sequence() == submit.sequence()).isPresent();
      return !request.recorded;
    }
    Roster.Member member = bank.roster().find(name);
    if (context.banker().tookEffect(requireNonNull(request.change))) {
      return true;
    } else if (member == null) {
      return false;
    } else if (request.command instanceof Command.Join join) {
      return member.key().toString().equals(join.key());
    } else if (request.command instanceof Command.Announce here) {
      return member.number() == here.number() && member.address().equals(here.address());
    }
    return bank.rulebook().membership().isLeaving(bank.indexOf(name));
  }

  private void conclude(Request request) {
    if (request.command instanceof Command.OfMembership change) {
      close(request);
      send(request, CommandMessages.done(change, context.agent().getAID()));
    } else if (request.command instanceof Command.Propose) {
      fail(request, "the call is over");
    } else {
      fail(request, "the sequence number is used or was skipped; send it again to learn which");
    }
  }

  private void giveUpIfVoid(Request request, Bank bank, long now) {
    Signed change = request.change;
    Optional<String> objection =
        change == null || request.passedAt == bank.last().block()
            ? Optional.empty()
            : bank.objection(change, key -> true).or(() -> staleness(change, bank));
    request.passedAt = bank.last().block();
    if (objection.isPresent()) {
      close(request);
      send(request, Replies.because(ACLMessage.REFUSE, objection.get()));
    } else if (now - request.since >= context.patienceMillis()
        && !(request.command instanceof Command.Propose propose
            && bank.rulebook().openCalls().stream()
                .anyMatch(open -> open.call() == propose.call()))) {
      fail(
          request,
          request.command instanceof Command.Propose
              ? "there is no such call"
              : "it is not on record yet: it may be out of turn or over a limit; send it again");
    }
  }

  private static Optional<String> staleness(Signed change, Bank bank) {
    long last = bank.numbersOf(change.signer(), requireNonNull(bank.keyOf(change))).number();
    // An invitation lets a newcomer start from any number.
    boolean invited = change.command() instanceof Command.Join join && !join.ticket().isEmpty();
    return ((Command.OfMembership) change.command()).number() <= last && !invited
        ? Optional.of("the number must exceed " + last)
        : Optional.empty();
  }

  private void fail(Request request, String reason) {
    close(request);
    send(request, failure(request, reason));
  }

  private static ACLMessage failure(Request request, String reason) {
    boolean proposal = request.command instanceof Command.Propose;
    return Replies.because(proposal ? ACLMessage.REJECT_PROPOSAL : ACLMessage.FAILURE, reason);
  }

  private void close(Request request) {
    requests.remove(request);
    byKey.computeIfPresent(
        request.key,
        (key, others) -> {
          others.remove(request.asker);
          return others.isEmpty() ? null : others;
        });
  }

  private void send(Request request, ACLMessage reply) {
    Delivery.send(context.agent(), addressed(request, reply));
  }

  private static ACLMessage addressed(Request request, ACLMessage reply) {
    String protocol =
        request.command instanceof Command.Propose
            ? InteractionProtocol.FIPA_CONTRACT_NET
            : InteractionProtocol.FIPA_REQUEST;
    return request.asker.address(reply, protocol);
  }

  /** That of the command which a notice answers; empty if it answers none. */
  private static String conversationOf(Notice notice) {
    if (notice instanceof Notice.Recorded recorded) {
      return "submit-" + recorded.sequence();
    } else if (notice instanceof Notice.Decided decided) {
      return "submit-" + decided.sequence();
    } else if (notice instanceof Notice.Welcomed welcomed) {
      return "announce-" + welcomed.number();
    } else if (notice instanceof Notice.Hired hired) {
      return "call-" + hired.call();
    }
    return notice instanceof Notice.Rejected rejected ? "call-" + rejected.call() : "";
  }
}
