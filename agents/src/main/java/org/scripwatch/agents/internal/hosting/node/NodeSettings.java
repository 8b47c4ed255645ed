package org.scripwatch.agents.internal.hosting.node;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/** The settings that a node keeps from one start to the next. */
public final class NodeSettings {
  /** Those that every node of a community shares. */
  static final List<Key> SHARED =
      List.of(
          Key.TIME_OUT,
          Key.ON_DISAGREEMENT,
          Key.TIME_UNIT,
          Key.LEAVE_AFTER,
          Key.DEADLINE,
          Key.RATE_LIMIT,
          Key.PLATFORM);

  private static final List<Key> OWN = List.of(Key.ADDRESS, Key.PORT, Key.GATEWAY);

  private final NodeRecord record;

  NodeSettings(NodeRecord record) {
    this.record = record;
  }

  /** The scenario with the stored settings as its defaults. */
  public Scenario complete(Scenario given) {
    Map<String, String> stored = record.all(NodeFolder.SETTING);
    Scenario scenario = given;
    for (Key key : Key.values()) {
      String value = stored.get(key.word());
      if (value != null) {
        scenario = scenario.withDefault(key, value);
      }
    }
    return scenario;
  }

  /** Keeps the scenario's settings for the next start, once they are known to work. */
  public void remember(Scenario scenario) {
    record.change(
        () ->
            Stream.concat(SHARED.stream(), OWN.stream())
                .forEach(
                    key ->
                        scenario
                            .text(key)
                            .ifPresent(
                                value ->
                                    record.rows().put(NodeFolder.SETTING, key.word(), value))));
  }

  /** Whether settings were ever kept, which a node does once it is on its platform. */
  public boolean hasRun() {
    return record.get(NodeFolder.SETTING, Key.PORT.word()).isPresent();
  }
}
