package org.scripwatch.agents.internal.roles.mind;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.math3.fraction.BigFraction;
import org.scripwatch.scrip.internal.settings.NoVolunteer;
import org.scripwatch.scrip.internal.settings.Payout;
import org.scripwatch.scrip.internal.settings.Setting;
import org.scripwatch.scrip.internal.settings.Settings;

/** Minds for tests, under settings that all differ from the defaults. */
final class Minds {
  static final Settings SETTINGS =
      new Settings(
          Setting.STRATEGIC,
          50,
          2,
          4,
          new BigFraction(1, 3),
          new BigFraction(9, 10),
          Payout.SINGLE,
          3,
          0.05,
          0.99,
          10,
          NoVolunteer.PUBLISH,
          0.05,
          0,
          false,
          1);
  static final Plan HONEST = Plan.posting("honest");

  private Minds() {}

  static Mind poster(String plan) {
    return new Mind("m", Plan.posting(plan), Plan.monitoring("threshold"), SETTINGS, 1);
  }

  static Mind monitor(Plan plan, long seed) {
    return new Mind("m", HONEST, plan, SETTINGS, seed);
  }

  /** Loads these lines as {@code own.asl}, over the threshold plan. */
  static Plan overriding(Path folder, String lines) throws IOException {
    Files.writeString(folder.resolve("own.asl"), lines + "\n{ include(\"threshold\") }\n");
    return Plan.monitoring("own.asl", folder);
  }
}
