package org.scripwatch.agents.internal.hosting.service;

class CornersUnderDiscardIT extends Corners {
  CornersUnderDiscardIT() {
    super(false);
  }
}
