package org.scripwatch.agents.internal.hosting.node;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

/**
 * A node's folder, with its secret and its record: how it is made and opened, and how it follows a
 * restored community.
 */
public final class NodeFolder {
  /** The record, which is written last: a folder that has it is whole. */
  public static final String FILE = "node.txt";

  static final String TITLE = "scripwatch node";

  /** The fact that holds the {@link FolderIdentity}. */
  static final String IDENTITY = "folder";

  static final String FACT = "fact";
  static final String SETTING = "setting";
  static final String MEMBER = "member";
  static final String SEAT = "seat";

  private final Path folder;
  private final NodeRecord record;
  private final Secret secret;
  private final Founding founding;

  NodeFolder(Path folder, RowFile rows, Secret secret, Path source) {
    this.folder = folder;
    record = new NodeRecord(folder, rows);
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
      record.rows().put(FACT, IDENTITY, identity());
      record.rows().write(folder.resolve(FILE));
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

  /** A stored fact, such as the node's TLS keys. */
  public Optional<String> fact(String name) {
    return record.get(FACT, name);
  }

  /** Stores a fact. */
  public void note(String name, String value) {
    record.change(() -> record.rows().put(FACT, name, value));
  }

  /** The names of the members who live here. */
  public List<String> members() {
    return List.copyOf(record.all(MEMBER).keySet());
  }

  /** The seats whose bankers live here. */
  public List<Integer> seats() {
    return record.all(SEAT).keySet().stream().map(Integer::valueOf).toList();
  }

  /** The keys and the pass of a seat whose banker lives here. */
  public BankerIdentity holderOf(int seat) {
    Identity identity =
        BankerIdentity.keysOf(secret, founding.succession().map(Succession::nonce), seat);
    return new BankerIdentity(founding, seat, identity, passes().seatPass(seat));
  }

  /**
   * Makes this a node of the community that was restored from its own. The members keep their keys.
   * The seats end, and their files go to the {@link #attic}.
   */
  public NodeFolder follow(Founding successor) throws IOException {
    synchronized (record) {
      return moveOnTo(successor);
    }
  }

  private NodeFolder moveOnTo(Founding successor) throws IOException {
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
    next.record.rows().write(folder.resolve(FILE));
    return next;
  }

  /** Where its bankers' files go when it follows a successor. */
  public Path attic() {
    return folder.resolve("before-restore-" + founding.community().toString().substring(0, 8));
  }

  /** A copy of its record without seats, for this or a later community. Passes hold in one only. */
  RowFile rowsFor(Founding next) {
    RowFile copy = new RowFile(TITLE);
    List.of(FACT, SETTING, MEMBER).forEach(kind -> copy.all(kind).putAll(record.all(kind)));
    copy.put(FACT, "founding", next.line());
    if (!next.community().equals(founding.community())) {
      copy.all(MEMBER).replaceAll((name, pass) -> "");
    }
    return copy;
  }

  /** Whether the operator's key derives from this node's secret. */
  public boolean isOperator() {
    return founding
        .governance()
        .filter(g -> g.operator().equals(secret.operator().publicKey()))
        .isPresent();
  }

  /** The settings that it keeps. */
  public NodeSettings settings() {
    return new NodeSettings(record);
  }

  /** Who may live here. */
  public NodePasses passes() {
    return new NodePasses(this, record);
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
}
