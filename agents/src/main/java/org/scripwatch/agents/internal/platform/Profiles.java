package org.scripwatch.agents.internal.platform;

import jade.core.Profile;
import jade.core.ProfileImpl;
import java.io.File;
import java.nio.file.Path;

/**
 * The one place that configures JADE. Left to its defaults it joins a multicast group and listens
 * on every interface.
 */
final class Profiles {
  /** Spelled as an address, because JADE takes {@code localhost} to mean every interface. */
  private static final String LOOPBACK = "127.0.0.1";

  private static final String SERVER = "jade_imtp_leap_JICP_JICPServer_";

  private Profiles() {}

  /** A main container on a free loopback port, which keeps JADE's own files in the folder. */
  static Profile loopbackMain(Path scratch) {
    return loopback(new ProfileImpl(true), scratch);
  }

  /** A further container of the platform whose main container has this loopback port. */
  static Profile loopbackPeripheral(int mainPort, Path scratch) {
    Profile profile = loopback(new ProfileImpl(false), scratch);
    profile.setParameter(Profile.MAIN_PORT, Integer.toString(mainPort));
    return profile;
  }

  private static Profile loopback(Profile profile, Path scratch) {
    profile.setParameter(Profile.PLATFORM_ID, "scripwatch");
    profile.setParameter(Profile.DETECT_MAIN, "false");
    profile.setParameter(Profile.MAIN_HOST, LOOPBACK);
    profile.setParameter(Profile.LOCAL_HOST, LOOPBACK);
    profile.setParameter(Profile.LOCAL_PORT, "0");
    profile.setParameter(Profile.MTPS, "");
    profile.setParameter(SERVER + "acceptlocalhostonly", "true");
    profile.setParameter(SERVER + "acceptmediators", "false");
    profile.setParameter(Profile.FILE_DIR, scratch + File.separator);
    profile.setParameter("jade_core_FullResourceManager_threadgroupinterrupttimeout", "100");
    return profile;
  }
}
