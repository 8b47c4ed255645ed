package org.scripwatch.norms.internal.message;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.internal.field.Fields;
import org.scripwatch.norms.internal.field.Where;

/**
 * Messages in their order, for one thread to judge. It indexes them once for each pattern, so that
 * judging a message does not mean reading all the others.
 */
public final class Transcript {
  /** A whole log is unpacked as it is read, and only so many messages stay unpacked. */
  private static final int MOST_UNPACKED = 1 << 15;

  private record Unpacked(int index, Message message, Fields fields) {}

  private final List<Message> messages;
  private final IntUnaryOperator conversations;
  private final Remarks remarks;
  private final IntPredicate discarded;
  private final String[] acts;
  private final long[] times;
  private final @Nullable Unpacked[] unpacked;
  private final Map<MessagePattern, PatternIndex> indices = new HashMap<>();
  private final Offences offences = new Offences();
  private int @Nullable [] previous;

  /** Takes one conversation, whose times never fall. */
  public Transcript(List<Message> messages) {
    this(messages, index -> 0, Remarks.NONE, index -> false);
  }

  /**
   * Takes messages whose times never fall.
   *
   * @param conversations gives each index the number of its conversation
   * @param discarded the indices of those that can be judged, but witness nothing and open no
   *     obligation
   */
  public Transcript(
      List<Message> messages,
      IntUnaryOperator conversations,
      Remarks remarks,
      IntPredicate discarded) {
    this.messages = messages;
    this.conversations = conversations;
    this.remarks = remarks;
    this.discarded = discarded;
    acts = new String[messages.size()];
    times = new long[acts.length];
    unpacked = new Unpacked[Math.min(MOST_UNPACKED, acts.length)];
    for (int index = 0; index < acts.length; index++) {
      Message message = get(index);
      acts[index] = Acts.canonical(message.act());
      times[index] = millis(message.time());
    }
  }

  /** An instant in milliseconds; the far past and future are the least and the greatest long. */
  public static long millis(Instant time) {
    return LongMath.saturatedAdd(
        LongMath.saturatedMultiply(time.getEpochSecond(), 1000), time.getNano() / 1_000_000);
  }

  /** How many messages it has. */
  public int size() {
    return acts.length;
  }

  /** The message at an index. */
  public Message get(int index) {
    return unpack(index).message();
  }

  /** Its act, in its one spelling. */
  public String act(int index) {
    return acts[index];
  }

  /** Its time in milliseconds. */
  public long time(int index) {
    return times[index];
  }

  /** Whether it is left out of the history. */
  public boolean isDiscarded(int index) {
    return discarded.test(index);
  }

  /** What {@code broke} looks at. Whoever judges the messages adds to it. */
  public Offences offences() {
    return offences;
  }

  /** The last message before one in its conversation, if there is any. */
  public OptionalInt previous(int judged) {
    if (previous == null) {
      previous = new int[size()];
      Map<Integer, Integer> last = new HashMap<>();
      for (int index = 0; index < size(); index++) {
        previous[index] = last.getOrDefault(conversationOf(index), -1);
        if (!isDiscarded(index)) {
          last.put(conversationOf(index), index);
        }
      }
    }
    return previous[judged] < 0 ? OptionalInt.empty() : OptionalInt.of(previous[judged]);
  }

  /** The latest earlier messages that fit, from an index on, up to so many, oldest first. */
  public List<Integer> earlier(MessagePattern pattern, Judged judged, int first, int most) {
    Candidates candidates = candidates(pattern, judged);
    List<Integer> found = new ArrayList<>();
    for (int at = candidates.placeOf(judged.index()) - 1;
        at >= 0 && found.size() < most && candidates.get(at) >= first;
        at--) {
      if (pattern.holdsBetween(judged, candidates.get(at))) {
        found.add(candidates.get(at));
      }
    }
    Collections.reverse(found);
    return found;
  }

  /**
   * The sum over the earlier messages that fit, from an index on. A pattern always has the same
   * amounts.
   */
  public BigDecimal sum(
      MessagePattern pattern, Judged judged, int first, IntFunction<BigDecimal> amount) {
    if (pattern.comparesMessages()) {
      return earlier(pattern, judged, first, Integer.MAX_VALUE).stream()
          .map(amount::apply)
          .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
    Candidates candidates = candidates(pattern, judged);
    return candidates.sum(candidates.placeOf(first), candidates.placeOf(judged.index()), amount);
  }

  /** The first message that fits, from an index on, up to and including the deadline. */
  public OptionalInt later(MessagePattern pattern, Judged judged, int first, long deadline) {
    Candidates candidates = candidates(pattern, judged);
    for (int at = candidates.placeOf(first);
        at < candidates.size() && times[candidates.get(at)] <= deadline;
        at++) {
      if (pattern.holdsBetween(judged, candidates.get(at))) {
        return OptionalInt.of(candidates.get(at));
      }
    }
    return OptionalInt.empty();
  }

  /** The index of the first message that is not before a time. */
  public int firstAt(long time) {
    int low = 0;
    for (int high = size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (times[middle] < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  int conversationOf(int index) {
    return conversations.applyAsInt(index);
  }

  Remarks remarks() {
    return remarks;
  }

  boolean holds(Where where, int judged, int other) {
    Fields own = unpack(judged).fields();
    Fields others = unpack(other).fields();
    Where.Fit fit = where.test(own, others);
    remarks.tested(where, fit);
    if (fit == Where.Fit.MISFIT) {
      remarks.misfit(where.place(), judged, other);
    }
    if (remarks.comparesVersions() && where.differsInVersion3(own, others, fit)) {
      remarks.differs(where.place(), judged, other);
    }
    return fit == Where.Fit.YES;
  }

  private Candidates candidates(MessagePattern pattern, Judged judged) {
    return indices
        .computeIfAbsent(pattern, unseen -> new PatternIndex(pattern, this))
        .candidatesFor(judged);
  }

  private Unpacked unpack(int index) {
    Unpacked known = unpacked[index % MOST_UNPACKED];
    if (known == null || known.index() != index) {
      Message message = messages.get(index);
      known = new Unpacked(index, message, new Fields(message.fields()));
      unpacked[index % MOST_UNPACKED] = known;
    }
    return known;
  }
}
