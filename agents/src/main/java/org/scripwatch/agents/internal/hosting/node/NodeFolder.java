package org.scripwatch.agents.internal.hosting.node;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Pass;
import org.scripwatch.bank.internal.state.certificate.Succession;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.bank.internal.storage.SecretFile;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * A node's folder: the founding record, the secret, who lives here, and the node's own settings.
 * Several processes may share it, so each change starts from the file.
 */
public final class NodeFolder {
  /** The record, which is written last: a folder that has it is whole. */
  public static final String FILE = "node.txt";

  /** The settings that every node of a community shares. */
  static final List<Key> SHARED =
      List.of(
          Key.TIME_OUT,
          Key.ON_DISAGREEMENT,
          Key.TIME_UNIT,
          Key.LEAVE_AFTER,
          Key.DEADLINE,
          Key.RATE_LIMIT,
          Key.PLATFORM);

  private static final List<Key> OWN = List.of(Key.ADDRESS, Key.PORT, Key.GATEWAY);
  static final String TITLE = "scripwatch node";

  /** The fact that holds the {@link FolderIdentity}. */
  static final String IDENTITY = "folder";

  static final String FACT = "fact";
  static final String SETTING = "setting";
  static final String MEMBER = "member";
  static final String SEAT = "seat";

  private final Path folder;
  private final RowFile rows;
  private final Secret secret;
  private final Founding founding;

  NodeFolder(Path folder, RowFile rows, Secret secret, Path source) {
    this.folder = folder;
    this.rows = rows;
    this.secret = secret;
    try {
      founding = Founding.parse(rows.get(FACT, "founding").orElse(""));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(source.toString(), "its founding record is damaged");
    }
  }

  /** Whether a node lives in the folder. */
  public static boolean exists(Path folder) {
    return Files.exists(folder.resolve(FILE));
  }

  /** Opens a node's folder. */
  public static NodeFolder open(Path folder) {
    Path file = folder.resolve(FILE);
    return new NodeFolder(
        folder, RowFile.read(file, TITLE), SecretFile.read(folder.resolve(SecretFile.NAME)), file);
  }

  /** Founds a live community, whose founders and first bankers all live here. */
  public static NodeFolder found(Path folder, CommunitySpec spec, boolean open) throws IOException {
    Secret secret = Secret.random();
    Founding founding =
        spec.founding(
            secret, Optional.of(new Founding.Governance(secret.operator().publicKey(), open)));
    RowFile rows = new RowFile(TITLE);
    rows.put(FACT, "founding", founding.line());
    spec.members().forEach(name -> rows.put(MEMBER, name, ""));
    founding.council().seats().keySet().forEach(seat -> rows.put(SEAT, seat.toString(), ""));
    rows.put(FACT, "last " + Pass.Kind.BANKER, Integer.toString(spec.bankers() - 1));
    return new NodeFolder(folder, rows, secret, folder).create();
  }

  /** Writes the files of a new node: all of them, or none. */
  NodeFolder create() throws IOException {
    return create(() -> {});
  }

  /** The same, with more to write before the record. */
  NodeFolder create(Runnable more) throws IOException {
    if (files().stream().anyMatch(Files::exists)
        || Files.exists(BankerFiles.ledgerFile(folder, 0))) {
      throw new BadInputException(
          folder.toString(),
          "this folder holds a ledger or a key, but no " + FILE + "; name an empty one");
    }
    try {
      SecretFile.save(secret, folder.resolve(SecretFile.NAME));
      seats().forEach(seat -> BankerFiles.create(folder, seat, founding));
      more.run();
      rows.put(FACT, IDENTITY, identity());
      rows.write(folder.resolve(FILE));
    } catch (IOException | RuntimeException e) {
      discard();
      throw e;
    }
    return this;
  }

  /** Takes back the making of this node. Only for one whose agents have never started. */
  public void discard() throws IOException {
    for (Path file : files()) {
      Files.deleteIfExists(file);
    }
  }

  /** What its operator must hear before starting it, if this is a copy of a node's folder. */
  public Optional<String> copyWarning() {
    return fact(IDENTITY)
        .filter(stored -> !stored.equals(identity()))
        .map(
            other ->
                folder
                    + " is a copy of a node's folder. If the original runs too, or has run since"
                    + " the copy was made, a banker here could sign twice, and so fork the ledger"
                    + " or be expelled. Use 'scripwatch backup' and 'scripwatch restore' instead"
                    + " of copying");
  }

  /** Whether the record names this very folder. That of release 0.1.0 names none. */
  public boolean isSettled() {
    return fact(IDENTITY).equals(Optional.of(identity()));
  }

  /** Has the record name this very folder, so that only its copies bring a warning. */
  public void settle() {
    if (!isSettled()) {
      note(IDENTITY, identity());
    }
  }

  /**
   * Lets a member live here. Unless the community is open, it needs a pass: a new one on the
   * operator's node, and elsewhere one that the invitation has left without a name.
   */
  public synchronized void add(String member) {
    if (!isOpen() && !members().contains(member)) {
      change(
          () -> {
            if (!members().contains(member)) {
              rows.put(
                  MEMBER, member, isOperator() ? mint(Pass.Kind.MEMBER).text() : takeSparePass());
            }
          });
    }
  }

  /** The names of the passes that its invitation has left without a member. */
  public List<String> sparePasses() {
    return members().stream().filter(name -> name.matches("guest-\\d+")).toList();
  }

  private String takeSparePass() {
    return sparePasses().stream()
        .findFirst()
        .map(rows.all(MEMBER)::remove)
        .orElseThrow(
            () ->
                new BadInputException(
                    folder.toString(),
                    "its invitation admits no more members; get one with more --members, or found the community with open: true"));
  }

  /** Removes a member that has left. */
  public synchronized void remove(String member) {
    if (members().contains(member)) {
      change(() -> rows.all(MEMBER).remove(member));
    }
  }

  /** The scenario with this node's stored settings as its defaults. */
  public synchronized Scenario complete(Scenario given) {
    Scenario scenario = given;
    for (Key key : Key.values()) {
      String value = rows.all(SETTING).get(key.word());
      if (value != null) {
        scenario = scenario.withDefault(key, value);
      }
    }
    return scenario;
  }

  /** Keeps the scenario's settings for the next start, once they are known to work. */
  public synchronized void remember(Scenario scenario) {
    change(
        () ->
            Stream.concat(SHARED.stream(), OWN.stream())
                .forEach(
                    key ->
                        scenario
                            .text(key)
                            .ifPresent(value -> rows.put(SETTING, key.word(), value))));
  }

  /** Whether settings were ever kept, which a node does once it is on its platform. */
  public synchronized boolean hasRun() {
    return rows.get(SETTING, Key.PORT.word()).isPresent();
  }

  /** A stored fact, such as the node's TLS keys. */
  public synchronized Optional<String> fact(String name) {
    return rows.get(FACT, name);
  }

  /** Stores a fact. */
  public synchronized void note(String name, String value) {
    change(() -> rows.put(FACT, name, value));
  }

  /** The names of the members who live here. */
  public synchronized List<String> members() {
    return List.copyOf(rows.all(MEMBER).keySet());
  }

  /**
   * What a member of this node enters with: its ticket, or nothing if it needs none and could get
   * none.
   */
  public synchronized Optional<String> ticket(String member) {
    var key = secret.member(member).publicKey();
    if (!isOpen() && founding.members().contains(new Founding.Member(member, key))) {
      return Optional.empty();
    }
    return Optional.of(pass(MEMBER, member).map(pass -> pass.claim(member, key)).orElse(""));
  }

  /** The seats whose bankers live here. */
  public synchronized List<Integer> seats() {
    return rows.all(SEAT).keySet().stream().map(Integer::valueOf).toList();
  }

  /** The keys and the pass of a seat whose banker lives here. */
  public BankerIdentity holderOf(int seat) {
    Identity identity =
        BankerIdentity.keysOf(secret, founding.succession().map(Succession::nonce), seat);
    return new BankerIdentity(founding, seat, identity, seatPass(seat));
  }

  /**
   * Makes this a node of the community that was restored from its own. The members keep their keys.
   * The seats end, and their files go to the {@link #attic}.
   */
  public synchronized NodeFolder follow(Founding successor) throws IOException {
    for (int seat : seats()) {
      for (Path file : BankerFiles.allOf(folder, seat)) {
        if (Files.exists(file)) {
          Files.move(file, Files.createDirectories(attic()).resolve(file.getFileName()));
        }
      }
    }
    // No erasure would reach the texts in it.
    for (Path file : BankerFiles.indexFiles(folder)) {
      Files.deleteIfExists(file);
    }
    NodeFolder next = new NodeFolder(folder, rowsFor(successor), secret, folder);
    next.rows.write(folder.resolve(FILE));
    return next;
  }

  /** Where its bankers' files go when it follows a successor. */
  public Path attic() {
    return folder.resolve("before-restore-" + founding.community().toString().substring(0, 8));
  }

  /** A copy of its record without seats, for this or a later community. Passes hold in one only. */
  synchronized RowFile rowsFor(Founding next) {
    RowFile copy = new RowFile(TITLE);
    List.of(FACT, SETTING, MEMBER).forEach(kind -> copy.all(kind).putAll(rows.all(kind)));
    copy.put(FACT, "founding", next.line());
    if (!next.community().equals(founding.community())) {
      copy.all(MEMBER).replaceAll((name, pass) -> "");
    }
    return copy;
  }

  /** The members who live here, and are neither founders nor able to join. */
  synchronized List<String> membersWithoutPass() {
    return members().stream()
        .filter(name -> !isOpen() && ticket(name).equals(Optional.of("")))
        .toList();
  }

  /** Stores the pass of a member or a seat. */
  synchronized void grant(String kind, String name, String pass) {
    change(() -> rows.put(kind, name, pass));
  }

  /** The pass of a seat that is no founder's. */
  private synchronized Optional<Pass> seatPass(int seat) {
    return pass(SEAT, Integer.toString(seat));
  }

  /** Whether the operator's key derives from this node's secret. */
  public boolean isOperator() {
    return founding
        .governance()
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

  /** Whether anybody may join. */
  public boolean isOpen() {
    return founding.governance().filter(Founding.Governance::open).isPresent();
  }

  private Optional<Pass> pass(String kind, String name) {
    return rows.get(kind, name).filter(text -> !text.isEmpty()).map(Pass::parse);
  }

  /** New passes, whose serial numbers are safely on file. */
  synchronized List<Pass> mint(Pass.Kind kind, int count) {
    List<Pass> passes = new ArrayList<>();
    change(() -> Stream.generate(() -> mint(kind)).limit(count).forEach(passes::add));
    return passes;
  }

  private Pass mint(Pass.Kind kind) {
    if (!isOperator()) {
      throw new BadInputException(
          folder.toString(), "only the node that founded the community can invite");
    }
    long serial = rows.get(FACT, "last " + kind).map(Long::parseLong).orElse(0L) + 1;
    rows.put(FACT, "last " + kind, Long.toString(serial));
    return Pass.issue(secret.operator(), founding.community(), kind, serial);
  }

  /** The record comes first, since a folder without it holds no node. */
  private List<Path> files() {
    List<Path> files =
        new ArrayList<>(List.of(folder.resolve(FILE), folder.resolve(SecretFile.NAME)));
    seats().forEach(seat -> files.addAll(BankerFiles.allOf(folder, seat)));
    return files;
  }

  private String identity() {
    try {
      return FolderIdentity.lasting(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void change(Runnable edit) {
    Path file = folder.resolve(FILE);
    try {
      RecordLock.holding(
          folder,
          () -> {
            if (Files.exists(file)) {
              rows.replaceWith(RowFile.read(file, TITLE));
            }
            edit.run();
            rows.write(file);
            return file;
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
