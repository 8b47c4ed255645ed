package org.scripwatch.agents.internal.hosting.service;

class CornersUnderFlagIT extends Corners {
  CornersUnderFlagIT() {
    super(true);
  }
}
