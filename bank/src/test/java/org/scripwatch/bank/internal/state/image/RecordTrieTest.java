package org.scripwatch.bank.internal.state.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RecordTrieTest {
  @Property(seed = "1", tries = 200)
  void theHashDependsOnTheRecordsAloneAndOnEachOfThem(@ForAll Random random) {
    Map<String, RecordTrie.Item> plain = new TreeMap<>();
    RecordTrie trie = RecordTrie.EMPTY;
    for (int change = 0; change < 100; change++) {
      RecordTrie.Item item =
          new RecordTrie.Item(
              "" + random.nextInt(30),
              "" + random.nextInt(2),
              random.nextBoolean() ? null : HashedText.of("text"));
      Map<String, RecordTrie.Item> before = Map.copyOf(plain);
      RecordTrie earlier = trie;
      boolean adds = random.nextInt(3) > 0;
      trie = adds ? trie.with(item) : trie.without(item.key());
      plain.compute(item.key(), (key, old) -> adds ? item : null);

      assertThat(trie.hash().equals(earlier.hash())).isEqualTo(plain.equals(before));
    }

    RecordTrie rebuilt = RecordTrie.EMPTY;
    for (RecordTrie.Item item : plain.values()) {
      rebuilt = rebuilt.with(item);
    }
    List<RecordTrie.Item> listed = new ArrayList<>();
    trie.forEach(listed::add);
    assertThat(trie.hash()).isEqualTo(rebuilt.hash());
    assertThat(listed).containsExactlyInAnyOrderElementsOf(plain.values()).hasSize(trie.size());
  }
}
