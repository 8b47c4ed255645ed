package org.scripwatch.launch.internal.live.commands;

import java.util.Optional;
import org.scripwatch.agents.internal.platform.containers.Platform;
import org.scripwatch.agents.internal.platform.containers.PlatformLink;
import org.scripwatch.launch.internal.live.web.CommunityView;

/** A node's agents, which let its commands and its page know when they are off the platform. */
final class WatchedAgents implements PlatformLink.Agents {
  private static final String WAITS = "this node waits for its main container";

  private final PlatformLink.Agents agents;
  private final CommunityView view;
  private final Runnable onStart;

  WatchedAgents(PlatformLink.Agents agents, CommunityView view, Runnable onStart) {
    this.agents = agents;
    this.view = view;
    this.onStart = onStart;
    view.noteAbsence(Optional.of("this node is starting"));
  }

  @Override
  public void startIn(Platform container) {
    onStart.run();
    agents.startIn(container);
    view.noteAbsence(Optional.empty());
  }

  @Override
  public void stop() {
    view.noteAbsence(view.absence().or(() -> Optional.of(WAITS)));
    agents.stop();
  }

  @Override
  public void waitFor(String reason) {
    view.noteAbsence(Optional.of(WAITS + ": " + reason));
  }
}
