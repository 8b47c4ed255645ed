package org.scripwatch.norms.internal.message;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.scripwatch.norms.internal.field.FieldTypes;
import org.scripwatch.norms.internal.field.FieldValues;

/** A transcript's messages under the keys of one pattern. */
final class PatternIndex {
  private record Key(int conversation, List<Object> key) {}

  private final MessagePattern pattern;
  private final Transcript transcript;
  private final Map<Key, Candidates> byKey = new HashMap<>();

  PatternIndex(MessagePattern pattern, Transcript transcript) {
    this.pattern = pattern;
    this.transcript = transcript;
    for (int index = 0; index < transcript.size(); index++) {
      if (!transcript.isDiscarded(index)) {
        for (List<Object> key : pattern.keysOf(transcript, index)) {
          byKey
              .computeIfAbsent(new Key(scopeOf(index), key), unseen -> new Candidates())
              .add(index);
        }
      }
    }
    if (transcript.remarks().comparesVersions() && !pattern.declared().isExact()) {
      pattern.same().forEach(this::compareVersions);
    }
  }

  Candidates candidatesFor(Judged judged) {
    return byKey.getOrDefault(
        new Key(scopeOf(judged.index()), pattern.keyFor(judged)), Candidates.NONE);
  }

  private int scopeOf(int index) {
    return pattern.isWide() ? 0 : transcript.conversationOf(index);
  }

  /** Tells of two values that only one of the versions takes for the same. */
  private void compareVersions(String field) {
    Map<Object, Integer> inVersion2 = new HashMap<>();
    Map<Object, Integer> inVersion3 = new HashMap<>();
    for (int index = 0; index < transcript.size(); index++) {
      String text = transcript.get(index).fields().get(field);
      if (text != null) {
        Integer before = inVersion2.putIfAbsent(FieldValues.exact(text), index);
        Integer after = inVersion3.putIfAbsent(FieldTypes.UNDECLARED.keyOf(field, text), index);
        if (!Objects.equals(before, after)) {
          transcript
              .remarks()
              .differs(
                  pattern.keys().get("same").place(), index, requireNonNullElse(before, after));
          return;
        }
      }
    }
  }
}
