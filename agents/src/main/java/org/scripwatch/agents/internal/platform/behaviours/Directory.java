package org.scripwatch.agents.internal.platform.behaviours;

import jade.core.AID;
import jade.core.Agent;
import jade.domain.DFService;
import jade.domain.FIPAAgentManagement.DFAgentDescription;
import jade.domain.FIPAAgentManagement.Property;
import jade.domain.FIPAAgentManagement.ServiceDescription;
import jade.domain.FIPAException;
import jade.domain.FIPANames;
import jade.lang.acl.ACLMessage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.ontology.ScripwatchOntology;

/**
 * Where a community's bankers and members are. Bankers are found in the DF. The members of a host
 * share one instance, so a thousand of them cost the DF one search.
 */
public final class Directory {
  private static final String SERVICE_TYPE = "scripwatch-bank";
  private static final String SEAT = "seat";
  private static final String COMMUNITY = "community";
  private static final long FRESH_NANOS = Duration.ofSeconds(2).toNanos();

  private final Founding founding;
  private volatile Set<Integer> seats;
  private volatile boolean complete;
  private volatile List<DFAgentDescription> listed = List.of();
  private volatile List<AID> bankers = List.of();
  private volatile long searchedAt;
  private volatile @Nullable AID lastHeardFrom;

  /** Knows no banker yet. */
  public Directory(Founding founding) {
    this.founding = founding;
    seats = founding.council().seats().keySet();
  }

  /** A member's local name in JADE. Its own name may be any text, which an AID may not. */
  public static String addressOf(int member) {
    return "member-" + (member + 1);
  }

  /** The bankers who claim that their community was restored from this one. */
  public static List<AID> successorsOf(Founding founding, Agent asker) {
    ServiceDescription service = new ServiceDescription();
    service.setType(SERVICE_TYPE);
    service.addProperties(restoredFrom(founding.community()));
    DFAgentDescription wanted = new DFAgentDescription();
    wanted.addServices(service);
    try {
      return Stream.of(DFService.search(asker, wanted)).map(DFAgentDescription::getName).toList();
    } catch (FIPAException dfIsAway) {
      return List.of();
    }
  }

  /** The bankers of all communities on the platform, by community. */
  public static Map<String, List<AID>> byCommunity(Agent asker) {
    ServiceDescription service = new ServiceDescription();
    service.setType(SERVICE_TYPE);
    DFAgentDescription wanted = new DFAgentDescription();
    wanted.addServices(service);
    try {
      return Stream.of(DFService.search(asker, wanted))
          .collect(
              Collectors.groupingBy(
                  entry -> propertiesOf(entry, COMMUNITY).toString(),
                  Collectors.mapping(DFAgentDescription::getName, Collectors.toList())));
    } catch (FIPAException dfIsAway) {
      return Map.of();
    }
  }

  private static Property restoredFrom(Hash community) {
    return new Property("restored-from-" + community, "yes");
  }

  /** The role that keeps the banker in this seat listed in the DF. */
  public Role registration(int seat, Consumer<RuntimeException> failures) {
    return new DfRegistration(this, seat, failures);
  }

  /**
   * All who were last listed in a seat, or else its usual holder. The DF keeps dead agents and
   * checks no claim, so there may be several.
   */
  public List<AID> holders(int seat, AID usual) {
    List<AID> claimants = listedIn(seat);
    return claimants.isEmpty() ? List.of(usual) : claimants;
  }

  /** Those alone who were last listed in a seat. */
  public List<AID> listedIn(int seat) {
    return listed.stream()
        .filter(entry -> claims(entry, seat))
        .map(DFAgentDescription::getName)
        .toList();
  }

  /** Whether an agent was last listed as a banker. */
  public boolean lists(AID agent) {
    return bankers.contains(agent);
  }

  /** Takes the agent off the DF, which keeps even dead agents. */
  public void deregister(Agent banker) {
    DFAgentDescription entry = new DFAgentDescription();
    entry.setName(banker.getAID());
    // No reply is awaited, since the DF may be stopping too.
    ACLMessage request =
        DFService.createRequestMessage(banker, banker.getDefaultDF(), "deregister", entry, null);
    Delivery.sendLast(banker, List.of(request));
  }

  /** The bankers last seen; empty if the DF lists none. */
  public List<AID> bankers(Agent asker) {
    List<AID> known = bankers;
    return !complete && isStale() ? refresh(asker) : known;
  }

  /** Has it search from time to time until each of these seats is listed. */
  public void expect(Set<Integer> council) {
    seats = council;
    complete = council.stream().noneMatch(seat -> listedIn(seat).isEmpty());
  }

  /** Searches again, unless somebody just has. */
  public synchronized List<AID> refresh(Agent asker) {
    if (isStale()) {
      search(asker);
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

  private void search(Agent asker) {
    try {
      learn(List.of(DFService.search(asker, anyBanker())));
    } catch (FIPAException dfIsAway) {
      // The bankers are most likely where they were.
    }
  }

  void learn(List<DFAgentDescription> entries) {
    listed = entries;
    bankers = entries.stream().map(DFAgentDescription::getName).sorted().toList();
    expect(seats);
  }

  DFAgentDescription anyBanker() {
    DFAgentDescription description = new DFAgentDescription();
    description.addServices(service());
    return description;
  }

  DFAgentDescription entry(AID banker, int seat) {
    ServiceDescription service = service();
    service.addProperties(new Property(SEAT, label(seat)));
    founding.ancestors().forEach(ancestor -> service.addProperties(restoredFrom(ancestor)));
    DFAgentDescription entry = new DFAgentDescription();
    entry.setName(banker);
    entry.addServices(service);
    entry.addOntologies(ScripwatchOntology.NAME);
    entry.addLanguages(FIPANames.ContentLanguage.FIPA_SL);
    return entry;
  }

  private ServiceDescription service() {
    ServiceDescription service = new ServiceDescription();
    service.setType(SERVICE_TYPE);
    service.setName(founding.charter().name());
    // The prefix keeps SL from reading a hash that starts with digits as a number.
    service.addProperties(new Property(COMMUNITY, "sha256-" + founding.community()));
    return service;
  }

  private static boolean claims(DFAgentDescription entry, int seat) {
    return propertiesOf(entry, SEAT).contains(label(seat));
  }

  private static List<Object> propertiesOf(DFAgentDescription entry, String name) {
    List<Object> values = new ArrayList<>();
    for (Iterator<?> services = entry.getAllServices(); services.hasNext(); ) {
      Iterator<?> properties = ((ServiceDescription) services.next()).getAllProperties();
      while (properties.hasNext()) {
        Property property = (Property) properties.next();
        if (name.equals(property.getName())) {
          values.add(property.getValue());
        }
      }
    }
    return values;
  }

  private static String label(int seat) {
    return "seat-" + (seat + 1);
  }
}
