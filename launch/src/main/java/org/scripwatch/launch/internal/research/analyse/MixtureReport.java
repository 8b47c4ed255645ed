package org.scripwatch.launch.internal.research.analyse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.engine.internal.theory.Mixture;
import org.scripwatch.input.BadInputException;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.MemberType;
import org.scripwatch.scrip.internal.settings.Money;
import org.scripwatch.scrip.internal.settings.Settings;
import org.scripwatch.scrip.internal.settings.Types;

/** The theory of a mixed population: as it was written, and once every type has adapted. */
final class MixtureReport {
  private final List<MemberType> types;
  private final Mixture written;
  private final @Nullable Mixture iterated;

  record Row(
      String name,
      double utility,
      double unfundedShare,
      List<Integer> volunteersAt,
      List<Integer> bestResponse) {}

  record Stage(boolean equilibrium, List<Row> types) {}

  record Keys(
      Map<String, String> settings,
      int unitsPerToken,
      boolean equilibrium,
      List<Row> types,
      @Nullable Stage iterated) {}

  MixtureReport(Settings settings, List<MemberType> types) {
    this.types = types;
    written = Mixture.of(settings, Mixture.policies(settings, types));
    iterated = iterate(written);
  }

  private static @Nullable Mixture iterate(Mixture written) {
    try {
      return written.iterate(every -> true);
    } catch (BadInputException noSteadyState) {
      // The plans as written have a steady state, so this is a finding and not the scenario's
      // fault.
      return null;
    }
  }

  Keys json() {
    Map<String, String> settings = new LinkedHashMap<>(written.settings().toMap());
    settings.put(Key.TYPES.word(), Types.spell(types));
    return new Keys(
        settings,
        written.settings().money().fee(),
        written.equilibrium(),
        rows(written),
        iterated == null ? null : new Stage(iterated.equilibrium(), rows(iterated)));
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "The plans as written are " + (written.equilibrium() ? "" : "not ") + "an equilibrium");
    lines.addAll(describe(written));
    if (iterated == null) {
      lines.addAll(List.of("", "Iterated best response leaves no steady state with volunteers"));
    } else if (!written.equilibrium()) {
      lines.add("");
      lines.add(
          iterated.equilibrium()
              ? "Iterated best response ends in an equilibrium"
              : "Iterated best response does not settle; this is where it was stopped");
      lines.addAll(describe(iterated));
    }
    if (written.settings().modelsConversations()) {
      lines.addAll(List.of("", PredictionText.onConversations(written.settings(), willingness())));
    }
    return lines;
  }

  /** Goes by each type's best response to the plans as written. */
  private String willingness() {
    Money money = written.settings().money();
    if (written.types().stream().allMatch(type -> type.response().isEmpty())) {
      return "No type will want";
    }
    return written.types().stream()
            .allMatch(type -> type.response().cardinality() == money.threshold())
        ? "Every type will want"
        : "Not every type will always want";
  }

  private static List<String> describe(Mixture mixture) {
    Money money = mixture.settings().money();
    List<String> lines = new ArrayList<>();
    for (Mixture.Standing type : mixture.types()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "  %s: utility %.4f in a time unit; volunteers %s",
              type.policy().type().name(),
              type.utility(),
              PredictionText.balances(money, type.policy().volunteersAt())));
      if (!type.content()) {
        lines.add("    does best to volunteer " + PredictionText.balances(money, type.response()));
      }
    }
    return lines;
  }

  private static List<Row> rows(Mixture mixture) {
    return mixture.types().stream()
        .map(
            type ->
                new Row(
                    type.policy().type().name(),
                    type.utility(),
                    type.unfundedShare(),
                    list(type.policy().volunteersAt()),
                    list(type.response())))
        .toList();
  }

  private static List<Integer> list(BitSet balances) {
    return balances.stream().boxed().toList();
  }
}
