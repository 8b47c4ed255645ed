package org.scripwatch.agents.internal.platform;

import jade.core.IMTPManager;
import jade.core.Profile;
import jade.core.ProfileException;
import jade.core.ProfileImpl;
import jade.imtp.leap.ICP;
import java.io.File;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The one place that configures JADE. Left to its defaults it joins a multicast group and listens
 * on every interface.
 */
final class Profiles {
  /** Spelled as an address, because JADE takes {@code localhost} to mean every interface. */
  private static final String LOOPBACK = "127.0.0.1";

  private static final String SERVER = "jade_imtp_leap_JICP_JICPServer_";

  private static final String PLATFORM = "scripwatch";

  /** Enough that three hosts can hang at once and leave some free. */
  private static final int DELIVERERS = 4 * RemoteNode.LANES;

  private Profiles() {}

  /** A profile that also leads the {@link NodeTransport}, which JADE makes, to the node's gate. */
  static final class Gated extends ProfileImpl {
    private final NodePort nodePort;
    private final String containerName = "scripwatch-" + UUID.randomUUID();
    private volatile ICP.@Nullable Listener dispatcher;
    private volatile boolean pluggedIn;

    private Gated(boolean main, NodePort nodePort) {
      super(main);
      this.nodePort = nodePort;
    }

    NodePort nodePort() {
      return nodePort;
    }

    String containerName() {
      return containerName;
    }

    IMTPManager transport() throws ProfileException {
      return getIMTPManager();
    }

    void plugIn(ICP.Listener listener) {
      dispatcher = listener;
      pluggedIn = true;
      nodePort.connect(listener);
    }

    void unplug() {
      pluggedIn = false;
    }

    boolean isPluggedIn() {
      ICP.Listener lock = dispatcher;
      if (pluggedIn || lock == null) {
        return pluggedIn;
      }
      // JADE's dispatcher unplugs under its own lock, and is empty only when it lets that go.
      synchronized (lock) {
        return pluggedIn;
      }
    }
  }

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

  /** The main container of a node. */
  static Gated gatedMain(NodePort nodePort, Path scratch) {
    Gated profile = gated(new Gated(true, nodePort), nodePort.endpoint(), scratch);
    profile.setParameter(Profile.PLATFORM_ID, PLATFORM);
    return profile;
  }

  /** A node's container on the platform of this main, whose name a foreign one chooses itself. */
  static Gated gatedPeripheral(NodePort nodePort, Endpoint main, boolean foreign, Path scratch) {
    Gated profile = gated(new Gated(false, nodePort), main, scratch);
    // Never used twice, so that a main that knows the name knows this very container.
    profile.setParameter(Profile.CONTAINER_NAME, profile.containerName());
    if (!foreign) {
      profile.setParameter(Profile.PLATFORM_ID, PLATFORM);
    }
    return profile;
  }

  private static Gated gated(Gated profile, Endpoint main, Path scratch) {
    confine(profile, scratch);
    profile.setParameter(Profile.MAIN_HOST, main.host());
    profile.setParameter(Profile.MAIN_PORT, Integer.toString(main.port()));
    profile.setParameter(Profile.LOCAL_HOST, profile.nodePort.endpoint().host());
    profile.setParameter(Profile.LOCAL_PORT, Integer.toString(profile.nodePort.endpoint().port()));
    profile.setParameter("icps", NodeTransport.class.getName());
    // Without the mobility service, by which another container could send code to this one.
    profile.setParameter(Profile.SERVICES, "jade.core.event.NotificationService");
    profile.setParameter(
        "jade_core_messaging_MessageManager_poolsize", Integer.toString(DELIVERERS));
    return profile;
  }

  private static Profile loopback(Profile profile, Path scratch) {
    profile.setParameter(Profile.PLATFORM_ID, PLATFORM);
    return confine(profile, scratch);
  }

  private static Profile confine(Profile profile, Path scratch) {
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
