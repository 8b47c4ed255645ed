package org.scripwatch.bank.internal.state.machine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.image.HashedText;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * The members whom the operator has expelled, here or before a restore. They are never forgotten.
 */
public final class Expelled {
  private final Map<PublicKey, String> names = new LinkedHashMap<>();
  private @Nullable HashedText written;

  Expelled(Founding founding) {
    founding.succession().ifPresent(from -> from.expelled().forEach(this::add));
  }

  /** Whether this is the key of one. */
  public boolean includes(PublicKey key) {
    return names.containsKey(key);
  }

  /** All of them, in the order of their expulsion. */
  public List<Founding.Member> all() {
    return names.entrySet().stream()
        .map(one -> new Founding.Member(one.getValue(), one.getKey()))
        .toList();
  }

  /** Whether one who had this name is the signer. */
  boolean signed(String name, Predicate<PublicKey> isSignedBy) {
    return names.entrySet().stream()
        .anyMatch(one -> one.getValue().equals(name) && isSignedBy.test(one.getKey()));
  }

  void add(Founding.Member member) {
    names.put(member.key(), member.name());
    written = null;
  }

  HashedText bulk() {
    if (written == null) {
      written = HashedText.of(Line.of(Founding.Member.counted(all()).toArray()));
    }
    return written;
  }

  void readFrom(HashedText bulk) {
    Founding.Member.readAll(Line.read(bulk.text())).forEach(this::add);
  }
}
