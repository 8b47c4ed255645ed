package org.scripwatch.bank.internal.storage.audit;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Succession;
import org.scripwatch.bank.internal.state.conversation.Bequest;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.machine.Block;
import org.scripwatch.bank.internal.state.protocol.CarryOver;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Inherit;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.storage.BankerFiles;

/**
 * The community that goes on from a restored ledger. Nothing that the old bankers signed counts in
 * it, so no lost journal can lead to a conflicting block.
 *
 * @param bequest what it takes over of the open conversations
 */
public record Successor(Founding founding, ValidPrefix prefix, Bequest bequest) {
  /** About half a megabyte, which one message carries to a new banker. */
  private static final int POSTS_IN_A_BLOCK = 3000;

  private static final int BLOCK_CHARACTERS = 1 << 19;

  /** Founds it with these bankers. The nonce keeps two restores of one backup apart. */
  public static Successor of(
      ValidPrefix prefix, Hash nonce, List<Identity> bankers, Identity operator) {
    Bank bank = prefix.bank();
    Bequest bequest = bank.conversations().map(Conversations::bequest).orElseGet(Bequest::new);
    List<Founding.Member> members = new ArrayList<>();
    List<Integer> balances = new ArrayList<>();
    SortedSet<Integer> suspended = new TreeSet<>();
    bank.roster()
        .members()
        .forEach(
            (index, member) -> {
              if (bank.decrees().expelled().includes(member.key())) {
                return;
              } else if (bank.rulebook().isSuspended(index)) {
                suspended.add(members.size());
              }
              members.add(new Founding.Member(member.name(), member.key()));
              balances.add(bank.rulebook().balanceOf(index));
            });
    Founding old = bank.founding();
    List<Hash> ancestors =
        Stream.concat(Stream.of(old.community()), old.ancestors().stream()).toList();
    Succession succession =
        new Succession(
            ancestors,
            bank.last().log(),
            bank.rulebook().nextPost() - 1,
            balances,
            suspended,
            bank.decrees().expelled().all(),
            nonce,
            "");
    List<Founding.Seat> seats = bankers.stream().map(Founding.Seat::of).toList();
    return new Successor(
        old.successor(succession, bank.epochs().norms(), seats, members, operator),
        prefix,
        bequest);
  }

  /** Writes its first blocks into the new files of all its bankers, who sign them here. */
  public void writeFirstBlocks(Path folder, List<Identity> bankers, Identity operator) {
    Hash community = founding.community();
    List<List<Command>> blocks = firstBlocks();
    for (int seat = 0; seat < bankers.size(); seat++) {
      Bank bank = new Bank(founding);
      try (BankerFiles files = BankerFiles.open(folder, seat)) {
        for (List<Command> commands : blocks) {
          commands.forEach(command -> bank.apply(operator.sign(community, command)));
          Block block = bank.closeBlock(0).orElseThrow();
          SortedMap<Integer, String> signatures = new TreeMap<>();
          bankers.forEach(
              banker ->
                  signatures.put(
                      signatures.size(), banker.sign(block.checkpoint().line(community))));
          files.append(block, new Certificate(block.checkpoint(), signatures));
        }
        files.commit();
      }
    }
  }

  /** What the operator records at the start: how posts ended, and then the open conversations. */
  private List<List<Command>> firstBlocks() {
    List<List<Command>> blocks = new ArrayList<>();
    Lists.partition(prefix.settled(), POSTS_IN_A_BLOCK)
        .forEach(part -> blocks.add(List.of(new Inherit(part))));
    long size = BLOCK_CHARACTERS;
    for (CarryOver piece : bequest.commands()) {
      if (size >= BLOCK_CHARACTERS) {
        blocks.add(new ArrayList<>());
        size = 0;
      }
      blocks.get(blocks.size() - 1).add(piece);
      size += 256 + Line.of(piece.fields().toArray()).length();
    }
    return blocks;
  }
}
