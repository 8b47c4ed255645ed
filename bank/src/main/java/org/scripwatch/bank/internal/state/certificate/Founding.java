package org.scripwatch.bank.internal.state.certificate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.input.internal.Words;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.settings.MessageRules;
import org.scripwatch.scrip.internal.settings.Settings;

/**
 * The first entry of a ledger, and the only thing that its readers take on trust. Its hash is the
 * community's identity.
 */
public final class Founding {
  /** The ledger format of new communities. A ledger keeps the format of its founding. */
  public static final int LATEST_FORMAT = 3;

  /** The name under which the operator signs. */
  public static final String OPERATOR = "operator";

  /** The end of a message about something that format 1 cannot do. */
  public static final String WAY_TO_UPGRADE = "upgrade it with the commands backup and restore";

  /** The record's first field, in format 1 and so on. */
  private static final List<String> KINDS = List.of("found", "found-2", "found-3");

  /** A founding member. */
  public record Member(String name, PublicKey key) {
    /** The public side of an identity. */
    public static Member of(Identity identity) {
      return new Member(identity.name(), identity.publicKey());
    }

    /** How many there are, then each one's name and key. */
    public static List<Object> counted(List<Member> members) {
      List<Object> fields = new ArrayList<>(List.of(members.size()));
      members.forEach(member -> fields.addAll(List.of(member.name, member.key)));
      return fields;
    }

    /** Reads what {@link #counted} gave. */
    public static List<Member> readAll(Line line) {
      return line.list(() -> new Member(line.text(), PublicKey.parse(line.text())));
    }
  }

  /** A banker's seat, with its commitment to its share of the first draw. */
  public record Seat(String name, PublicKey key, Hash commitment) {
    /** The public side of an identity. */
    public static Seat of(Identity identity) {
      return new Seat(identity.name(), identity.publicKey(), identity.commitment(1));
    }
  }

  /**
   * What the founders agree on.
   *
   * @param name what the bank is called in the DF
   * @param seed if present, every draw follows from it; for experiments only
   * @param messages present if the community takes messages as well as plain posts
   */
  public record Charter(
      String name,
      Settings settings,
      Norms norms,
      OptionalLong seed,
      Optional<MessageRules> messages) {
    /** For plain posts only. */
    public Charter(String name, Settings settings, Norms norms, OptionalLong seed) {
      this(name, settings, norms, seed, Optional.empty());
    }
  }

  /**
   * What makes a community live.
   *
   * @param operator the key that invites, and changes bankers and norms
   * @param open whether a member may join without an invitation
   */
  public record Governance(PublicKey operator, boolean open) {}

  private final int format;
  private final Optional<Succession> succession;
  private final Charter charter;
  private final Optional<Governance> governance;
  private final List<Seat> seats;
  private final List<Member> members;
  private final Map<String, Integer> memberIndex = new HashMap<>();
  private final Hash community;

  /** Founds a closed community. */
  public Founding(Charter charter, List<Seat> seats, List<Member> members) {
    this(charter, Optional.empty(), seats, members);
  }

  /** Founds a community, which is live if it has a governance. */
  public Founding(
      Charter charter, Optional<Governance> governance, List<Seat> seats, List<Member> members) {
    this(LATEST_FORMAT, Optional.empty(), charter, governance, seats, members);
  }

  private Founding(
      int format,
      Optional<Succession> succession,
      Charter charter,
      Optional<Governance> governance,
      List<Seat> seats,
      List<Member> members) {
    this.format = format;
    this.succession = succession;
    this.governance = governance;
    this.charter = charter;
    this.seats = List.copyOf(seats);
    this.members = List.copyOf(members);
    members.forEach(member -> memberIndex.put(member.name(), memberIndex.size()));
    if (seats.isEmpty()
        || memberIndex.size() != members.size()
        || members.size()
            != succession.map(from -> from.balances().size()).orElse(charter.settings().agents())) {
      throw new IllegalArgumentException("it needs a banker, and a name for each of its agents");
    }
    if (seats.stream().map(Seat::name).distinct().count() != seats.size()) {
      throw new IllegalArgumentException("two bankers have one name");
    }
    community = Hash.of(line());
  }

  /** The record that the same founders would have written in a given format. */
  public Founding inFormat(int other) {
    return new Founding(other, succession, charter, governance, seats, members);
  }

  /** Founds the community that takes over from this live one, under the operator's signature. */
  public Founding successor(
      Succession inherited,
      Norms norms,
      List<Seat> bankers,
      List<Member> founders,
      Identity operator) {
    Charter next =
        new Charter(charter.name(), settings(), norms, charter.seed(), charter.messages());
    Function<String, Founding> signedWith =
        signature ->
            new Founding(
                LATEST_FORMAT,
                Optional.of(inherited.signed(signature)),
                next,
                governance,
                bankers,
                founders);
    return signedWith.apply(operator.sign(signedWith.apply("").line()));
  }

  /** Whether this record takes over from some community, and the other one's operator signed it. */
  public boolean isSuccessorByOperatorOf(Founding other) {
    if (succession.isEmpty()
        || other.governance.isEmpty()
        || !governance.equals(other.governance)) {
      return false;
    }
    Founding unsigned =
        new Founding(
            format, succession.map(from -> from.signed("")), charter, governance, seats, members);
    return other.governance.get().operator().signed(unsigned.line(), succession.get().signature());
  }

  /** Reads what {@link #line} wrote, or throws {@link IllegalArgumentException}. */
  public static Founding parse(String text) {
    Line line = Line.read(text);
    int format = KINDS.indexOf(line.text()) + 1;
    if (format == 0) {
      throw new IllegalArgumentException("it is no founding record that this release knows");
    }
    Optional<Succession> succession =
        Optional.of(format == 1 ? "" : line.text())
            .filter(field -> !field.isEmpty())
            .map(Succession::parse);
    Charter charter = readCharter(line, format == 1 ? "" : line.text());
    Optional<Governance> governance =
        line.flag()
            ? Optional.of(new Governance(PublicKey.parse(line.text()), line.flag()))
            : Optional.empty();
    List<Seat> seats =
        line.list(() -> new Seat(line.text(), PublicKey.parse(line.text()), line.hash()));
    List<Member> members = new ArrayList<>();
    while (line.hasNext()) {
      members.add(new Member(line.text(), PublicKey.parse(line.text())));
    }
    Founding founding = new Founding(format, succession, charter, governance, seats, members);
    if (!founding.community.equals(Hash.of(text))) {
      throw new IllegalArgumentException("it is not in canonical form");
    }
    return founding;
  }

  private static Charter readCharter(Line line, String messages) {
    String name = line.text();
    String seed = line.text();
    boolean realPosts = line.flag();
    Map<String, String> settings = new LinkedHashMap<>();
    for (int left = line.count(); left > 0; left--) {
      settings.put(line.text(), line.text());
    }
    return new Charter(
        name,
        Settings.fromMap(settings, realPosts),
        Norms.parse(line.text(), "the founding record's norms"),
        seed.isEmpty() ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(seed)),
        Optional.of(messages)
            .filter(field -> !field.isEmpty())
            .map(Line::read)
            .map(
                rules ->
                    new MessageRules(
                        Words.parse(MessageRules.OnViolation.class, rules.text())
                            .orElseThrow(IllegalArgumentException::new),
                        rules.number(),
                        rules.hasNext() ? rules.count() : MessageRules.MESSAGES_PER_FEE)));
  }

  /** The record as it is stored. */
  public String line() {
    Map<String, String> settings = settings().toMap();
    List<Object> fields = new ArrayList<>(List.of(KINDS.get(format - 1)));
    if (format > 1) {
      fields.add(succession.map(Succession::line).orElse(""));
      fields.add(
          charter
              .messages()
              .map(
                  rules ->
                      Line.of(Words.of(rules.onViolation()), rules.memoryMillis())
                          + (format > 2 ? "\t" + rules.messagesPerFee() : ""))
              .orElse(""));
    }
    fields.add(charter.name());
    fields.add(charter.seed().isPresent() ? charter.seed().getAsLong() : "");
    fields.add(settings().realPosts());
    fields.add(settings.size());
    settings.forEach((flag, value) -> fields.addAll(List.of(flag, value)));
    fields.add(charter.norms().definition());
    fields.add(governance.isPresent());
    governance.ifPresent(rule -> fields.addAll(List.of(rule.operator(), rule.open())));
    fields.add(seats.size());
    seats.forEach(seat -> fields.addAll(List.of(seat.name(), seat.key(), seat.commitment())));
    members.forEach(member -> fields.addAll(List.of(member.name(), member.key())));
    return Line.of(fields.toArray());
  }

  /** The community's identity, which every signature covers. */
  public Hash community() {
    return community;
  }

  /**
   * The ledger's format. Draws, hashes and the state all differ between formats 1 and 2, and the
   * rules for messages between 2 and 3.
   */
  public int format() {
    return format;
  }

  /** Whether members may send messages, and not only plain posts. */
  public boolean takesMessages() {
    return charter.messages().isPresent();
  }

  /** Whether monitors are hired for many checks at once. */
  public boolean hasAssignments() {
    return format > 2 && takesMessages();
  }

  /** Whether containers submit outboxes, and nodes own their members' tokens. */
  public boolean hasOutboxes() {
    return hasAssignments() && isLive();
  }

  /** Whether the operator can have a post erased. */
  public boolean canErase() {
    return format > 1 && governance.isPresent();
  }

  /** Whether the operator has signed the erasure of this very post. */
  public boolean isDecreed(Command.Erase decree, String signature, long post) {
    return canErase()
        && decree.post() == post
        && governance
            .orElseThrow()
            .operator()
            .signed(new Signed(community, OPERATOR, decree, signature));
  }

  /** Whether members come and go and an operator rules, as opposed to a run with fixed members. */
  public boolean isLive() {
    return governance.isPresent();
  }

  /** Present if the community was restored from another. */
  public Optional<Succession> succession() {
    return succession;
  }

  /** The number of the last post that an earlier community recorded, or 0. */
  public long inheritedPosts() {
    return succession.map(Succession::lastPost).orElse(0L);
  }

  /** The communities that it was restored from, the latest first. */
  public List<Hash> ancestors() {
    return succession.map(Succession::ancestors).orElse(List.of());
  }

  /** The name, the settings, the norms and the seed. */
  public Charter charter() {
    return charter;
  }

  /** Present if members may join and leave. */
  public Optional<Governance> governance() {
    return governance;
  }

  /** The mechanism's parameters. */
  public Settings settings() {
    return charter.settings();
  }

  /** The first bankers. */
  public Council council() {
    SortedMap<Integer, Seat> numbered = new TreeMap<>();
    seats.forEach(seat -> numbered.put(numbered.size(), seat));
    return new Council(community, 0, numbered);
  }

  /** The members, in the order of their indices. */
  public List<Member> members() {
    return members;
  }

  /** A member's index, or {@link Rulebook#NOBODY}. */
  public int indexOf(String member) {
    return memberIndex.getOrDefault(member, Rulebook.NOBODY);
  }
}
