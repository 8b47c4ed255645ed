package org.scripwatch.agents.internal.hosting.node;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Pass;
import org.scripwatch.bank.internal.state.keys.Secret;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** The file from which another node starts: the first rows of its {@link NodeFolder}. */
public final class Invitation {
  private static final String TITLE = "scripwatch invitation";

  private Invitation() {}

  /** The text of a one-use invitation, with the further facts that its node needs. */
  public static String issue(
      NodeFolder nodeFolder, int members, boolean banker, Map<String, String> facts) {
    RowFile offer = new RowFile(TITLE);
    offer.put(NodeFolder.FACT, "founding", nodeFolder.founding().line());
    offer.all(NodeFolder.FACT).putAll(facts);
    Scenario stored = nodeFolder.settings().complete(Scenario.empty());
    for (Key key : NodeSettings.SHARED) {
      stored.text(key).ifPresent(value -> offer.put(NodeFolder.SETTING, key.word(), value));
    }
    for (Pass pass : nodeFolder.passes().mint(Pass.Kind.MEMBER, members)) {
      offer.put(NodeFolder.MEMBER, "guest-" + pass.serial(), pass.text());
    }
    for (Pass pass : nodeFolder.passes().mint(Pass.Kind.BANKER, banker ? 1 : 0)) {
      offer.put(NodeFolder.SEAT, Long.toString(pass.serial()), pass.text());
    }
    return offer.text();
  }

  /**
   * Gives a node that exists what an invitation to a restored community has for it: that community,
   * the way there, a seat, and passes for the members that the backup lacked. Of an invitation to
   * its own community it takes the way there, if that has taken up TLS since. It ignores any other.
   */
  public static NodeFolder renew(NodeFolder nodeFolder, Path invitation) throws IOException {
    RowFile offer = RowFile.read(invitation, TITLE);
    Founding offered =
        new NodeFolder(nodeFolder.folder(), offer, nodeFolder.secret(), invitation).founding();
    if (offered.community().equals(nodeFolder.founding().community())
        && nodeFolder.fact(NodeContact.TLS).isEmpty()
        && offer.get(NodeFolder.FACT, NodeContact.TLS).isPresent()
        && !nodeFolder.isOperator()) {
      offer.all(NodeFolder.FACT).forEach(nodeFolder::note);
    }
    if (nodeFolder.isOperator()
        || !offered.isSuccessorByOperatorOf(nodeFolder.founding())
        || nodeFolder.founding().ancestors().contains(offered.community())) {
      return nodeFolder;
    }
    NodeFolder renewed =
        offered.community().equals(nodeFolder.founding().community())
            ? nodeFolder
            : nodeFolder.follow(offered);
    offer.all(NodeFolder.FACT).forEach(renewed::note);
    Iterator<String> passes = offer.all(NodeFolder.MEMBER).values().iterator();
    for (String member : renewed.passes().membersWithoutPass()) {
      if (passes.hasNext()) {
        renewed.passes().grant(NodeFolder.MEMBER, member, passes.next());
      }
    }
    offer
        .all(NodeFolder.SEAT)
        .forEach(
            (seat, pass) -> {
              if (!renewed.seats().contains(Integer.valueOf(seat))) {
                BankerFiles.create(nodeFolder.folder(), Integer.parseInt(seat), offered);
                renewed.passes().grant(NodeFolder.SEAT, seat, pass);
              }
            });
    return renewed;
  }

  /** Makes a node of an invitation. The first of its members take the given names. */
  public static NodeFolder accept(Path folder, Path invitation, List<String> names)
      throws IOException {
    RowFile offer = RowFile.read(invitation, TITLE);
    RowFile rows = new RowFile(NodeFolder.TITLE);
    List.of(NodeFolder.FACT, NodeFolder.SETTING, NodeFolder.SEAT)
        .forEach(kind -> rows.all(kind).putAll(offer.all(kind)));
    NodeFolder nodeFolder = new NodeFolder(folder, rows, Secret.random(), invitation);
    List<Map.Entry<String, String>> passes =
        new ArrayList<>(offer.all(NodeFolder.MEMBER).entrySet());
    if (names.size() > passes.size() && !nodeFolder.isOpen()) {
      throw new BadInputException(
          invitation.toString(),
          "it admits " + passes.size() + " member(s); ask for one with --members " + names.size());
    }
    for (int i = 0; i < Math.max(names.size(), passes.size()); i++) {
      rows.put(
          NodeFolder.MEMBER,
          i < names.size() ? names.get(i) : passes.get(i).getKey(),
          i < passes.size() ? passes.get(i).getValue() : "");
    }
    return nodeFolder.create();
  }
}
