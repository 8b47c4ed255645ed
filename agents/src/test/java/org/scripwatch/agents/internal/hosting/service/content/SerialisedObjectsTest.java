package org.scripwatch.agents.internal.hosting.service.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scripwatch.agents.internal.hosting.service.content.MessageContentTest.objectionTo;
import static org.scripwatch.agents.internal.hosting.service.content.MessageContentTest.partsOf;
import static org.scripwatch.agents.internal.hosting.service.content.MessageContentTest.seen;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.io.Externalizable;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectInputStream;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

/** Holds the reader to {@link ObjectOutputStream}, and feeds it what that would never write. */
class SerialisedObjectsTest {
  /**
   * An object, and the text that each path into it should give. The empty path is the object
   * itself.
   */
  private record Sample(Object value, Map<String, String> paths) {
    static Sample leaf(Object value, Object text) {
      return new Sample(value, Map.of("", String.valueOf(text)));
    }

    static Sample holding(Object value, List<String> keys, List<Sample> parts) {
      Map<String, String> paths = new HashMap<>();
      for (int i = 0; i < parts.size(); i++) {
        String key = keys.get(i);
        parts
            .get(i)
            .paths()
            .forEach((path, text) -> paths.put(path.isEmpty() ? key : key + "." + path, text));
      }
      return new Sample(value, paths);
    }
  }

  private record Box(Object inside) implements Serializable {}

  private static class Base implements Serializable {
    Object first;
    int count;
  }

  private static final class Derived extends Base {
    private static boolean wasRead;
    Object second;
    transient String secret = "never written";

    private void writeObject(ObjectOutputStream out) throws IOException {
      out.defaultWriteObject();
      out.writeObject(List.of("more"));
      out.write(new byte[2000]);
    }

    private void readObject(ObjectInputStream in) {
      wasRead = true;
    }
  }

  /** It breaks the specification, as many real classes do. */
  private static final class WithoutDefaults implements Serializable {
    int price = 7;

    private void writeObject(ObjectOutputStream out) throws IOException {
      out.writeInt(price);
    }
  }

  public static final class External implements Externalizable {
    @Override
    public void writeExternal(ObjectOutput out) throws IOException {
      out.writeUTF("own");
      out.writeObject(new Box(1));
    }

    @Override
    public void readExternal(ObjectInput in) {}
  }

  private static final List<Function<List<Object>, Object>> LISTS =
      List.of(
          ArrayList::new,
          LinkedList::new,
          Vector::new,
          ArrayDeque::new,
          List::copyOf,
          List::toArray,
          CopyOnWriteArrayList::new,
          ConcurrentLinkedQueue::new,
          LinkedBlockingQueue::new,
          items -> Arrays.asList(items.toArray()),
          items -> Collections.unmodifiableList(new ArrayList<>(items)),
          items -> Collections.synchronizedList(new ArrayList<>(items)),
          items -> new jade.util.leap.ArrayList(new ArrayList<>(items)));

  private static final List<Function<Map<String, Object>, Object>> MAPS =
      List.of(
          HashMap::new,
          LinkedHashMap::new,
          TreeMap::new,
          Hashtable::new,
          Map::copyOf,
          ConcurrentHashMap::new,
          ConcurrentSkipListMap::new,
          entries -> Collections.unmodifiableMap(new HashMap<>(entries)));

  @Provide
  Arbitrary<Sample> samples() {
    return Arbitraries.recursive(
        SerialisedObjectsTest::leaves,
        inner -> Arbitraries.oneOf(leaves(), branchesOf(inner)),
        0,
        3);
  }

  private static Arbitrary<Sample> leaves() {
    Arbitrary<Instant> instants =
        Combinators.combine(
                Arbitraries.longs().between(-1L << 33, 1L << 33),
                Arbitraries.of(0, 5_000_000, 123_456_789))
            .as(Instant::ofEpochSecond);
    Arbitrary<ZoneOffset> offsets = Arbitraries.of(0, 3600, -1234).map(ZoneOffset::ofTotalSeconds);
    return Arbitraries.oneOf(
        Arbitraries.<Object>oneOf(
                Arbitraries.strings().all().ofMaxLength(8),
                Arbitraries.integers(),
                Arbitraries.longs(),
                Arbitraries.shorts(),
                Arbitraries.bytes(),
                Arbitraries.chars(),
                Arbitraries.doubles().between(-1e6, 1e6),
                Arbitraries.of(
                    true,
                    false,
                    1.1f,
                    "é".repeat(33_000),
                    DayOfWeek.MONDAY,
                    new UUID(1, -2),
                    new StringBuffer("ab"),
                    new StringBuilder("cd")),
                Arbitraries.bigDecimals(),
                Arbitraries.bigIntegers(),
                instants,
                instants.map(time -> LocalDateTime.ofInstant(time, ZoneOffset.UTC)),
                instants.map(time -> LocalDate.ofInstant(time, ZoneOffset.UTC)),
                instants.map(time -> LocalTime.ofInstant(time, ZoneOffset.UTC)))
            .map(value -> Sample.leaf(value, value)),
        Combinators.combine(instants, offsets)
            .as((time, offset) -> Sample.leaf(time.atOffset(offset), time)),
        instants.map(time -> Sample.leaf(time.atZone(ZoneId.of("Europe/Paris")), time)),
        instants.map(time -> Sample.leaf(java.sql.Timestamp.from(time), time)),
        instants.map(Date::from).map(date -> Sample.leaf(date, date.toInstant())),
        Arbitraries.of(
            Sample.leaf(new AID("a@b", AID.ISGUID), "a@b"),
            Sample.leaf(Duration.ofSeconds(2), 2000),
            new Sample(new double[] {1.5, 2}, Map.of("0", "1.5", "1", "2.0")),
            new Sample(new TreeSet<>(List.of("b", "a")), Map.of("0", "a", "1", "b")),
            new Sample(EnumSet.of(DayOfWeek.FRIDAY), Map.of("0", "FRIDAY")),
            new Sample(new EnumMap<>(Map.of(DayOfWeek.FRIDAY, 1)), Map.of("FRIDAY", "1")),
            new Sample(Collections.singletonMap("k", 1), Map.of("k", "1")),
            new Sample(new HashSet<>(List.of(3)), Map.of("0", "3")),
            new Sample(new byte[70_000], Map.of()),
            new Sample(new External(), Map.of()),
            new Sample(new WithoutDefaults(), Map.of())));
  }

  private static Arbitrary<Sample> branchesOf(Arbitrary<Sample> inner) {
    List<String> keys = List.of("x", "y", "z");
    return Arbitraries.oneOf(
        Combinators.combine(inner.list().ofMaxSize(3), Arbitraries.of(LISTS))
            .as(
                (items, make) ->
                    Sample.holding(
                        make.apply(items.stream().map(Sample::value).toList()),
                        List.of("0", "1", "2"),
                        items)),
        Combinators.combine(inner.list().ofMaxSize(3), Arbitraries.of(MAPS))
            .as(
                (values, make) ->
                    Sample.holding(
                        make.apply(
                            IntStream.range(0, values.size())
                                .boxed()
                                .collect(Collectors.toMap(keys::get, i -> values.get(i).value()))),
                        keys,
                        values)),
        Combinators.combine(inner, inner, Arbitraries.integers())
            .as(
                (first, second, count) -> {
                  Derived object = new Derived();
                  object.first = first.value();
                  object.second = second.value();
                  object.count = count;
                  return Sample.holding(
                      object,
                      List.of("first", "second", "count"),
                      List.of(first, second, Sample.leaf(count, count)));
                }),
        inner.map(
            shared ->
                Sample.holding(
                    new Object[] {shared.value(), shared.value()},
                    List.of("0", "1"),
                    List.of(shared, shared))));
  }

  @Property(tries = 1500, seed = "1")
  void everyValueThatWasWrittenIsUnderItsPathAndNoOtherIs(@ForAll("samples") Sample sample)
      throws IOException {
    ACLMessage message = holding(new Box(sample.value()));
    Map<String, String> paths = partsOf(message);
    paths.keySet().removeIf(name -> !name.startsWith("inside") || name.endsWith(".class"));

    assertThat(seen(message).limits()).isEmpty();
    assertThat(paths).isEqualTo(Sample.holding(sample, List.of("inside"), List.of(sample)).paths());
    assertThat(Derived.wasRead).isFalse();
  }

  @Property(tries = 500, seed = "1")
  void damagedBytesGiveFieldsThatTheBankTakes(@ForAll("samples") Sample sample, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    ACLMessage message = holding(new Box(sample.value()));
    byte[] whole = message.getByteSequenceContent();
    for (int round = 0; round < 20; round++) {
      byte[] bytes =
          Arrays.copyOf(
              whole, random.nextInt(4) == 0 ? 5 + random.nextInt(whole.length) : whole.length);
      for (int left = random.nextInt(4); left >= 0; left--) {
        // The stream's tags lie from 0x70 to 0x7E.
        bytes[4 + random.nextInt(Math.min(bytes.length - 4, 2000))] =
            (byte) (random.nextBoolean() ? 0x70 + random.nextInt(15) : random.nextInt());
      }
      message.setByteSequenceContent(bytes);
      assertThat(objectionTo(seen(message))).isEmpty();
    }
  }

  @Property(tries = 3000, seed = "1")
  void anyBytesThatClaimToBeLeapDoToo(
      @ForAll @Size(max = 40) List<@IntRange(max = 22) Integer> tags) {
    ACLMessage message = new ACLMessage(ACLMessage.INFORM);
    message.setLanguage("LEAP");
    message.setByteSequenceContent(com.google.common.primitives.Bytes.toArray(tags));

    assertThat(objectionTo(seen(message))).isEmpty();
  }

  @Test
  void aClassThatThisJvmLacksIsReadAllTheSame() throws IOException {
    ACLMessage message = holding(new Box(5));
    message.setByteSequenceContent(
        new String(message.getByteSequenceContent(), StandardCharsets.ISO_8859_1)
            .replace("$Box", "$Fox")
            .getBytes(StandardCharsets.ISO_8859_1));

    assertThat(partsOf(message))
        .isEqualTo(Map.of("class", getClass().getName() + "$Fox", "inside", "5"));
  }

  @Test
  void aCycleIsFollowedOnce() throws IOException {
    Derived object = new Derived();
    object.first = object;
    object.second = new Box(object);

    assertThat(partsOf(holding(object))).containsOnlyKeys("class", "count", "second.class");
  }

  @Test
  void whatIsTooDeepOrTooLargeKeepsItsFirstFields() throws IOException {
    Object chain = 1;
    for (int depth = 0; depth < 200; depth++) {
      chain = new Box(chain);
    }
    Derived object = new Derived();
    object.count = 3;
    for (Map.Entry<Limit, Object> excess :
        Map.of(Limit.DEPTH, chain, Limit.SIZE, new Object[1 << 21]).entrySet()) {
      object.first = excess.getValue();
      assertThat(seen(holding(object)).limits()).contains(excess.getKey());
      assertThat(partsOf(holding(object))).containsEntry("count", "3");
    }
  }

  @Test
  void anObjectThatHoldsOneListBillionsOfTimesIsReadWithinTheLimits() throws IOException {
    Object doubled = new Object[] {"x"};
    for (int level = 0; level < 60; level++) {
      doubled = new Object[] {doubled, doubled};
    }

    assertThat(seen(holding(new Box(doubled))).limits()).containsExactly(Limit.FIELDS);
  }

  private static ACLMessage holding(Serializable object) throws IOException {
    ACLMessage message = new ACLMessage(ACLMessage.INFORM);
    message.setContentObject(object);
    return message;
  }
}
