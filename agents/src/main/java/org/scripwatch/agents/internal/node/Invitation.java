package org.scripwatch.agents.internal.node;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.scripwatch.agents.internal.certificate.Founding;
import org.scripwatch.agents.internal.certificate.Pass;
import org.scripwatch.agents.internal.keys.Secret;
import org.scripwatch.agents.internal.ledger.BankerFiles;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** The file from which another node starts: the first rows of its {@link Home}. */
public final class Invitation {
  private static final String TITLE = "scripwatch invitation";

  private Invitation() {}

  /** The text of a one-use invitation, with the further facts that its node needs. */
  public static String issue(Home home, int members, boolean banker, Map<String, String> facts) {
    RowFile offer = new RowFile(TITLE);
    offer.put(Home.FACT, "founding", home.founding().line());
    offer.all(Home.FACT).putAll(facts);
    Scenario stored = home.complete(Scenario.empty());
    for (Key key : Home.SHARED) {
      stored.text(key).ifPresent(value -> offer.put(Home.SETTING, key.word(), value));
    }
    for (Pass pass : home.mint(Pass.Kind.MEMBER, members)) {
      offer.put(Home.MEMBER, "guest-" + pass.serial(), pass.text());
    }
    for (Pass pass : home.mint(Pass.Kind.BANKER, banker ? 1 : 0)) {
      offer.put(Home.SEAT, Long.toString(pass.serial()), pass.text());
    }
    return offer.text();
  }

  /**
   * Gives a node that exists what an invitation to a restored community has for it: that community,
   * the way there, a seat, and passes for the members that the backup lacked. It ignores any other.
   */
  public static Home renew(Home home, Path invitation) throws IOException {
    RowFile offer = RowFile.read(invitation, TITLE);
    Founding offered = new Home(home.folder(), offer, home.secret(), invitation).founding();
    if (home.isOperator()
        || !offered.isSuccessorByOperatorOf(home.founding())
        || home.founding().ancestors().contains(offered.community())) {
      return home;
    }
    Home renewed =
        offered.community().equals(home.founding().community()) ? home : home.follow(offered);
    offer.all(Home.FACT).forEach(renewed::note);
    Iterator<String> passes = offer.all(Home.MEMBER).values().iterator();
    for (String member : renewed.membersWithoutPass()) {
      if (passes.hasNext()) {
        renewed.grant(Home.MEMBER, member, passes.next());
      }
    }
    offer
        .all(Home.SEAT)
        .forEach(
            (seat, pass) -> {
              if (!renewed.seats().contains(Integer.valueOf(seat))) {
                BankerFiles.create(home.folder(), Integer.parseInt(seat), offered);
                renewed.grant(Home.SEAT, seat, pass);
              }
            });
    return renewed;
  }

  /** Makes a node of an invitation. The first of its members take the given names. */
  public static Home accept(Path folder, Path invitation, List<String> names) throws IOException {
    RowFile offer = RowFile.read(invitation, TITLE);
    RowFile rows = new RowFile(Home.TITLE);
    List.of(Home.FACT, Home.SETTING, Home.SEAT)
        .forEach(kind -> rows.all(kind).putAll(offer.all(kind)));
    Home home = new Home(folder, rows, Secret.random(), invitation);
    List<Map.Entry<String, String>> passes = new ArrayList<>(offer.all(Home.MEMBER).entrySet());
    if (names.size() > passes.size() && !home.isOpen()) {
      throw new BadInputException(
          invitation.toString(),
          "it admits " + passes.size() + " member(s); ask for one with --members " + names.size());
    }
    for (int i = 0; i < Math.max(names.size(), passes.size()); i++) {
      rows.put(
          Home.MEMBER,
          i < names.size() ? names.get(i) : passes.get(i).getKey(),
          i < passes.size() ? passes.get(i).getValue() : "");
    }
    return home.create();
  }
}
