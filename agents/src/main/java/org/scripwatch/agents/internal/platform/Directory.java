package org.scripwatch.agents.internal.platform;

import jade.core.AID;
import jade.core.Agent;
import jade.domain.DFService;
import jade.domain.FIPAAgentManagement.DFAgentDescription;
import jade.domain.FIPAAgentManagement.Property;
import jade.domain.FIPAAgentManagement.ServiceDescription;
import jade.domain.FIPAException;
import jade.domain.FIPANames;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.ontology.ScripwatchOntology;

/**
 * Where a community's bankers and members are. Bankers are found in the DF. The members of a host
 * share one instance, so a thousand of them cost the DF one search.
 */
public final class Directory {
  private static final String SERVICE_TYPE = "scripwatch-bank";
  private static final long FRESH_NANOS = Duration.ofSeconds(2).toNanos();

  private final Founding founding;
  private final int seats;
  private volatile List<AID> bankers = List.of();
  private volatile long searchedAt;
  private volatile @Nullable AID lastHeardFrom;

  /** Knows no banker yet. */
  public Directory(Founding founding) {
    this.founding = founding;
    seats = founding.council().seats().size();
  }

  /** A member's local name in JADE. Its own name may be any text, which an AID may not. */
  public static String addressOf(int member) {
    return "member-" + (member + 1);
  }

  /** Lists the agent in the DF as a banker. */
  public void register(Agent banker) {
    DFAgentDescription entry = description();
    entry.setName(banker.getAID());
    entry.addOntologies(ScripwatchOntology.NAME);
    entry.addLanguages(FIPANames.ContentLanguage.FIPA_SL);
    try {
      // The DF keeps the entry of a banker that was killed.
      if (search(banker).contains(banker.getAID())) {
        DFService.modify(banker, entry);
      } else {
        DFService.register(banker, entry);
      }
    } catch (FIPAException e) {
      throw new CommunityException("the DF would not list the bank: " + e.getMessage());
    }
  }

  /** Takes the agent off the DF, which keeps even dead agents. */
  public void deregister(Agent banker) {
    DFAgentDescription entry = new DFAgentDescription();
    entry.setName(banker.getAID());
    // No reply is awaited, since the DF may be stopping too.
    banker.send(
        DFService.createRequestMessage(banker, banker.getDefaultDF(), "deregister", entry, null));
  }

  /** The bankers last seen; empty if the DF lists none. */
  public List<AID> bankers(Agent asker) {
    List<AID> known = bankers;
    return known.size() < seats && isStale() ? refresh(asker) : known;
  }

  /** Searches again, unless somebody just has. */
  public synchronized List<AID> refresh(Agent asker) {
    if (isStale()) {
      bankers = search(asker);
      searchedAt = System.nanoTime();
    }
    return bankers;
  }

  /** Notes a banker that has sent a certified notice, and so is at least that far. */
  public void heardFrom(AID banker) {
    lastHeardFrom = banker;
  }

  /** The banker to put a question to: the one heard last, or others in turn at later attempts. */
  public Optional<AID> informant(Agent asker, int attempt) {
    List<AID> known = bankers(asker);
    int last = Math.max(0, known.indexOf(lastHeardFrom));
    return known.isEmpty()
        ? Optional.empty()
        : Optional.of(known.get((last + attempt) % known.size()));
  }

  private boolean isStale() {
    return bankers.isEmpty() || System.nanoTime() - searchedAt > FRESH_NANOS;
  }

  private List<AID> search(Agent asker) {
    try {
      return Arrays.stream(DFService.search(asker, description()))
          .map(DFAgentDescription::getName)
          .sorted()
          .toList();
    } catch (FIPAException dfIsAway) {
      return bankers;
    }
  }

  private DFAgentDescription description() {
    ServiceDescription service = new ServiceDescription();
    service.setType(SERVICE_TYPE);
    service.setName(founding.charter().name());
    // The prefix keeps SL from reading a hash that starts with digits as a number.
    service.addProperties(new Property("community", "sha256-" + founding.community()));
    DFAgentDescription description = new DFAgentDescription();
    description.addServices(service);
    return description;
  }
}
