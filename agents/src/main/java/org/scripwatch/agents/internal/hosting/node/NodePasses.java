package org.scripwatch.agents.internal.hosting.node;

import static org.scripwatch.agents.internal.hosting.node.NodeFolder.FACT;
import static org.scripwatch.agents.internal.hosting.node.NodeFolder.MEMBER;
import static org.scripwatch.agents.internal.hosting.node.NodeFolder.SEAT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Pass;
import org.scripwatch.input.BadInputException;

/** Who may live on a node, and the passes with which they enter the community. */
public final class NodePasses {
  private final NodeFolder node;
  private final NodeRecord record;

  NodePasses(NodeFolder node, NodeRecord record) {
    this.node = node;
    this.record = record;
  }

  /**
   * Lets a member live here. Unless the community is open, it needs a pass: a new one on the
   * operator's node, and elsewhere one that the invitation has left without a name.
   */
  public void add(String member) {
    if (!node.isOpen() && !node.members().contains(member)) {
      record.change(
          () -> {
            if (!node.members().contains(member)) {
              record
                  .rows()
                  .put(
                      MEMBER,
                      member,
                      node.isOperator() ? mint(Pass.Kind.MEMBER).text() : takeSparePass());
            }
          });
    }
  }

  /** The names of the passes that its invitation has left without a member. */
  public List<String> sparePasses() {
    return node.members().stream().filter(name -> name.matches("guest-\\d+")).toList();
  }

  private String takeSparePass() {
    return sparePasses().stream()
        .findFirst()
        .map(record.rows().all(MEMBER)::remove)
        .orElseThrow(
            () ->
                new BadInputException(
                    node.folder().toString(),
                    "its invitation admits no more members; get one with more --members, or found the community with open: true"));
  }

  /** Removes a member that has left. */
  public void remove(String member) {
    if (node.members().contains(member)) {
      record.change(() -> record.rows().all(MEMBER).remove(member));
    }
  }

  /**
   * What a member of this node enters with: its ticket, or nothing if it needs none and could get
   * none.
   */
  public Optional<String> ticket(String member) {
    var key = node.secret().member(member).publicKey();
    if (!node.isOpen() && node.founding().members().contains(new Founding.Member(member, key))) {
      return Optional.empty();
    }
    return Optional.of(pass(MEMBER, member).map(pass -> pass.claim(member, key)).orElse(""));
  }

  /** The members who live here, and are neither founders nor able to join. */
  List<String> membersWithoutPass() {
    return node.members().stream()
        .filter(name -> !node.isOpen() && ticket(name).equals(Optional.of("")))
        .toList();
  }

  /** Stores the pass of a member or a seat. */
  void grant(String kind, String name, String pass) {
    record.change(() -> record.rows().put(kind, name, pass));
  }

  /** The pass of a seat that is no founder's. */
  Optional<Pass> seatPass(int seat) {
    return pass(SEAT, Integer.toString(seat));
  }

  private Optional<Pass> pass(String kind, String name) {
    return record.get(kind, name).filter(text -> !text.isEmpty()).map(Pass::parse);
  }

  /** New passes, whose serial numbers are safely on file. */
  List<Pass> mint(Pass.Kind kind, int count) {
    List<Pass> passes = new ArrayList<>();
    record.change(() -> Stream.generate(() -> mint(kind)).limit(count).forEach(passes::add));
    return passes;
  }

  private Pass mint(Pass.Kind kind) {
    if (!node.isOperator()) {
      throw new BadInputException(
          node.folder().toString(), "only the node that founded the community can invite");
    }
    long serial = record.rows().get(FACT, "last " + kind).map(Long::parseLong).orElse(0L) + 1;
    record.rows().put(FACT, "last " + kind, Long.toString(serial));
    return Pass.issue(node.secret().operator(), node.founding().community(), kind, serial);
  }
}
