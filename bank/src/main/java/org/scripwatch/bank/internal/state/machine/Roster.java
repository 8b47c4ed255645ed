package org.scripwatch.bank.internal.state.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.image.HashedText;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.scrip.internal.rules.Rulebook;

/** The members of the moment, by the index under which the rulebook knows each. */
public final class Roster {
  /**
   * A member.
   *
   * @param address its agent's GUID; empty until it has announced itself
   * @param number that of its last join, announcement or leave
   * @param firstPost the bank's next post number when it joined; 0 for a founder
   */
  public record Member(String name, PublicKey key, String address, long number, long firstPost) {
    Member at(String newAddress, long newNumber) {
      return new Member(name, key, newAddress, newNumber, firstPost);
    }

    List<Object> fields() {
      return List.of(name, key, address, number, firstPost);
    }

    static Member read(Line line) {
      return new Member(
          line.text(), PublicKey.parse(line.text()), line.text(), line.number(), line.number());
    }
  }

  private final SortedMap<Integer, Member> members = new TreeMap<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private @Nullable HashedText written;

  Roster(Founding founding) {
    for (Founding.Member founder : founding.members()) {
      put(members.size(), new Member(founder.name(), founder.key(), "", 0, 0));
    }
  }

  /** A member's index, or {@link Rulebook#NOBODY}. */
  public int indexOf(String name) {
    return indices.getOrDefault(name, Rulebook.NOBODY);
  }

  /** The member at an index that is in use. */
  public Member get(int index) {
    return requireNonNull(members.get(index));
  }

  /** The member of this name, if there is one. */
  public @Nullable Member find(String name) {
    return members.get(indexOf(name));
  }

  /** All of them. Leavers leave gaps, which newcomers fill. */
  public SortedMap<Integer, Member> members() {
    return Collections.unmodifiableSortedMap(members);
  }

  void put(int index, Member member) {
    members.put(index, member);
    indices.put(member.name(), index);
    written = null;
  }

  Member remove(int index) {
    Member member = requireNonNull(members.remove(index));
    indices.remove(member.name());
    written = null;
    return member;
  }

  HashedText bulk() {
    if (written == null) {
      List<Object> fields = new ArrayList<>(List.of(members.size()));
      members.forEach(
          (index, member) -> {
            fields.add(index);
            fields.addAll(member.fields());
          });
      written = HashedText.of(Line.of(fields.toArray()));
    }
    return written;
  }

  void readFrom(HashedText bulk) {
    members.clear();
    indices.clear();
    Line line = Line.read(bulk.text());
    for (int left = line.count(); left > 0; left--) {
      put(line.count(), Member.read(line));
    }
    written = bulk;
  }
}
