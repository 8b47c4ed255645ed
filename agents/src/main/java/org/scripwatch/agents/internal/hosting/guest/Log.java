package org.scripwatch.agents.internal.hosting.guest;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.input.BadInputException;

/** An agent's lines in the log that JADE writes to. */
public record Log(String agent) {
  private static final Logger LOGGER = Logger.getLogger("org.scripwatch");

  /** Logs news. */
  public void tell(String news) {
    LOGGER.logp(Level.INFO, null, null, agent + " " + news);
  }

  /** Logs a warning. */
  public void warn(String warning) {
    LOGGER.logp(Level.WARNING, null, null, agent + ": " + warning);
  }

  /** Only a bug gets a stack trace. */
  public void fail(RuntimeException cause) {
    boolean explained =
        cause instanceof BadInputException
            || cause instanceof CommunityException
            || cause instanceof LedgerException;
    LOGGER.logp(
        Level.SEVERE, null, null, agent + ": " + cause.getMessage(), explained ? null : cause);
  }
}
