package org.scripwatch.bank.internal.state.check;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.scripwatch.bank.internal.state.protocol.Hash;

/**
 * What a block stores of the results that rest on texts. A replay cannot work one out once the text
 * is erased, and takes it from here. If that is wrong, the block does not match its certificate.
 */
public final class StandIns {
  private final boolean canErase;
  private final List<Hash> noted = new ArrayList<>();
  private List<Hash> stored = List.of();
  private Set<Hash> storedAsSet = Set.of();

  /** Where nothing can be erased, it notes nothing. */
  public StandIns(boolean canErase) {
    this.canErase = canErase;
  }

  /** Takes the stand-ins of the block that is replayed next. */
  public void trust(List<Hash> standIns) {
    stored = standIns;
    storedAsSet = Set.copyOf(standIns);
  }

  /** Those of the block that is being replayed. */
  public List<Hash> stored() {
    return stored;
  }

  /** Has the block store that the rare one of two results has come about. */
  public void note(Hash result) {
    if (canErase) {
      noted.add(result);
    }
  }

  /** Whether that result was noted when the block was first made. */
  public boolean recalls(Hash result) {
    return storedAsSet.contains(result);
  }

  /** Works out whether a rare result holds, or recalls that if a text is lacking, and notes it. */
  public boolean decide(Hash result, boolean lacksText, BooleanSupplier holds) {
    boolean does = lacksText ? recalls(result) : holds.getAsBoolean();
    if (does) {
      note(result);
    }
    return does;
  }

  /**
   * The same for a number, which takes the place of the mark's last bytes unless it is the usual
   * one.
   */
  public long number(Hash mark, boolean lacksText, long usual, LongSupplier value) {
    int place = Hash.BYTES - Long.BYTES;
    long found =
        !lacksText
            ? value.getAsLong()
            : stored.stream()
                .map(Hash::bytes)
                .filter(bytes -> Arrays.equals(bytes, 0, place, mark.bytes(), 0, place))
                .mapToLong(bytes -> ByteBuffer.wrap(bytes).getLong(place))
                .findFirst()
                .orElse(usual);
    if (found != usual) {
      note(
          Hash.wrap(
              ByteBuffer.allocate(Hash.BYTES).put(mark.bytes(), 0, place).putLong(found).array()));
    }
    return found;
  }

  /** Ends a block, and gives what it has noted. */
  public List<Hash> closeBlock() {
    List<Hash> all = List.copyOf(noted);
    noted.clear();
    trust(List.of());
    return all;
  }
}
