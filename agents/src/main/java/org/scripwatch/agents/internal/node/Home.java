package org.scripwatch.agents.internal.node;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.certificate.Pass;
import org.scripwatch.agents.internal.community.Blueprint;
import org.scripwatch.agents.internal.keys.Secret;
import org.scripwatch.agents.internal.ledger.Vault;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * A node's folder: the founding record, the secret, who lives here, and the node's own settings. An
 * invitation is such a record for another node to start from. Whoever changes it holds its lock.
 */
public final class Home {
  /** The record, which is written last: a folder that has it is whole. */
  public static final String FILE = "node.txt";

  /** The settings that every node of a community shares. */
  private static final List<Key> SHARED =
      List.of(
          Key.TIME_OUT,
          Key.ON_DISAGREEMENT,
          Key.TIME_UNIT,
          Key.LEAVE_AFTER,
          Key.DEADLINE,
          Key.RATE_LIMIT,
          Key.PLATFORM);

  private static final List<Key> OWN = List.of(Key.ADDRESS, Key.PORT, Key.GATEWAY);
  private static final String TITLE = "scripwatch node";
  private static final String INVITATION = "scripwatch invitation";
  private static final String FACT = "fact";
  private static final String SETTING = "setting";
  private static final String MEMBER = "member";
  private static final String SEAT = "seat";

  private final Path folder;
  private final RowFile sheet;
  private final Secret secret;
  private final Founding founding;

  private Home(Path folder, RowFile sheet, Secret secret, Path source) {
    this.folder = folder;
    this.sheet = sheet;
    this.secret = secret;
    try {
      founding = Founding.parse(sheet.get(FACT, "founding").orElse(""));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(source.toString(), "its founding record is damaged");
    }
  }

  /** Whether a node lives in the folder. */
  public static boolean exists(Path folder) {
    return Files.exists(folder.resolve(FILE));
  }

  /** Opens a node's folder. */
  public static Home open(Path folder) {
    Path file = folder.resolve(FILE);
    return new Home(
        folder, RowFile.read(file, TITLE), Secret.read(folder.resolve(Secret.FILE)), file);
  }

  /** Founds a live community, whose founders and first bankers all live here. */
  public static Home found(Path folder, Blueprint blueprint, boolean open) throws IOException {
    Secret secret = Secret.random();
    Founding founding =
        blueprint.founding(
            secret, Optional.of(new Founding.Government(secret.operator().publicKey(), open)));
    RowFile sheet = new RowFile(TITLE);
    sheet.put(FACT, "founding", founding.line());
    blueprint.members().forEach(name -> sheet.put(MEMBER, name, ""));
    founding.council().seats().keySet().forEach(seat -> sheet.put(SEAT, seat.toString(), ""));
    sheet.put(FACT, "last " + Pass.Kind.BANKER, Integer.toString(blueprint.bankers() - 1));
    return new Home(folder, sheet, secret, folder).settle();
  }

  /** Makes a node of an invitation. The first of its members take the given names. */
  public static Home accept(Path folder, Path invitation, List<String> names) throws IOException {
    RowFile offer = RowFile.read(invitation, INVITATION);
    RowFile sheet = new RowFile(TITLE);
    List.of(FACT, SETTING, SEAT).forEach(kind -> sheet.all(kind).putAll(offer.all(kind)));
    Home home = new Home(folder, sheet, Secret.random(), invitation);
    List<Map.Entry<String, String>> passes = new ArrayList<>(offer.all(MEMBER).entrySet());
    if (names.size() > passes.size() && !home.isOpen()) {
      throw new BadInputException(
          invitation.toString(),
          "it admits " + passes.size() + " member(s); ask for one with --members " + names.size());
    }
    for (int i = 0; i < Math.max(names.size(), passes.size()); i++) {
      sheet.put(
          MEMBER,
          i < names.size() ? names.get(i) : passes.get(i).getKey(),
          i < passes.size() ? passes.get(i).getValue() : "");
    }
    return home.settle();
  }

  private Home settle() throws IOException {
    if (Files.exists(folder.resolve(Secret.FILE)) || Files.exists(Vault.ledgerFile(folder, 0))) {
      throw new BadInputException(
          folder.toString(),
          "this folder holds a ledger or a key, but no " + FILE + "; name an empty one");
    }
    secret.save(folder.resolve(Secret.FILE));
    seats().forEach(seat -> Vault.create(folder, seat, founding));
    save();
    return this;
  }

  /** The text of a one-use invitation, with the further facts that its node needs. */
  public synchronized String invite(int members, boolean banker, Map<String, String> facts) {
    RowFile offer = new RowFile(INVITATION);
    offer.put(FACT, "founding", founding.line());
    offer.all(FACT).putAll(facts);
    SHARED.forEach(
        key ->
            sheet
                .get(SETTING, key.word())
                .ifPresent(value -> offer.put(SETTING, key.word(), value)));
    for (int i = 0; i < members; i++) {
      Pass pass = mint(Pass.Kind.MEMBER);
      offer.put(MEMBER, "guest-" + pass.serial(), pass.text());
    }
    if (banker) {
      Pass pass = mint(Pass.Kind.BANKER);
      offer.put(SEAT, Long.toString(pass.serial()), pass.text());
    }
    save();
    return offer.text();
  }

  /** Lets a member live here, with a new pass if it needs one and this is the operator's node. */
  public synchronized void lodge(String member) {
    if (!members().contains(member)) {
      sheet.put(MEMBER, member, isOpen() ? "" : mint(Pass.Kind.MEMBER).text());
      save();
    }
  }

  /** Forgets a member that has left. */
  public synchronized void forget(String member) {
    sheet.all(MEMBER).remove(member);
    save();
  }

  /** The scenario with this node's stored settings as its defaults. */
  public synchronized Scenario complete(Scenario given) {
    Scenario scenario = given;
    for (var setting : sheet.all(SETTING).entrySet()) {
      for (Key key : Key.values()) {
        scenario =
            key.word().equals(setting.getKey())
                ? scenario.withDefault(key, setting.getValue())
                : scenario;
      }
    }
    return scenario;
  }

  /** Keeps the scenario's settings for the next start, once they are known to work. */
  public synchronized void remember(Scenario scenario) {
    for (List<Key> keys : List.of(SHARED, OWN)) {
      keys.forEach(
          key -> scenario.text(key).ifPresent(value -> sheet.put(SETTING, key.word(), value)));
    }
    save();
  }

  /** A stored fact, such as the node's TLS keys. */
  public synchronized Optional<String> fact(String name) {
    return sheet.get(FACT, name);
  }

  /** Stores a fact. */
  public synchronized void note(String name, String value) {
    sheet.put(FACT, name, value);
    save();
  }

  /** The names of the members who live here. */
  public synchronized List<String> members() {
    return List.copyOf(sheet.all(MEMBER).keySet());
  }

  /** What a member of this node enters with: nothing if it is a founder, else its ticket. */
  public synchronized Optional<String> ticket(String member) {
    var key = secret.member(member).publicKey();
    if (founding.members().contains(new Founding.Member(member, key))) {
      return Optional.empty();
    }
    return Optional.of(pass(MEMBER, member).map(pass -> pass.claim(member, key)).orElse(""));
  }

  /** The seats whose bankers live here. */
  public synchronized List<Integer> seats() {
    return sheet.all(SEAT).keySet().stream().map(Integer::valueOf).toList();
  }

  /** The pass of a seat that is no founder's. */
  public synchronized Optional<Pass> seatPass(int seat) {
    return pass(SEAT, Integer.toString(seat));
  }

  /** Whether the operator's key derives from this node's secret. */
  public boolean isOperator() {
    return founding
        .government()
        .filter(g -> g.operator().equals(secret.operator().publicKey()))
        .isPresent();
  }

  /** Where it is. */
  public Path folder() {
    return folder;
  }

  /** The source of all keys of this node. */
  public Secret secret() {
    return secret;
  }

  /** The community's first record. */
  public Founding founding() {
    return founding;
  }

  private boolean isOpen() {
    return founding.government().filter(Founding.Government::open).isPresent();
  }

  private Optional<Pass> pass(String kind, String name) {
    return sheet.get(kind, name).filter(text -> !text.isEmpty()).map(Pass::parse);
  }

  private Pass mint(Pass.Kind kind) {
    if (!isOperator()) {
      throw new BadInputException(
          folder.toString(), "only the node that founded the community can invite");
    }
    long serial = sheet.get(FACT, "last " + kind).map(Long::parseLong).orElse(0L) + 1;
    sheet.put(FACT, "last " + kind, Long.toString(serial));
    return Pass.issue(secret.operator(), founding.community(), kind, serial);
  }

  private void save() {
    try {
      sheet.write(folder.resolve(FILE));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
