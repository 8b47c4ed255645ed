package org.scripwatch.agents.internal.platform.containers;

import com.google.common.collect.Iterators;
import jade.core.BaseService;
import jade.core.Filter;
import jade.core.VerticalCommand;
import jade.core.messaging.GenericMessage;
import jade.core.messaging.MessagingSlice;
import jade.lang.acl.ACLMessage;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes a main container look as one of JADE 4.4 or later does to one of 4.3: of the copies of an
 * answer that its AMS sends back to back, only the first arrives.
 */
public final class LosesBursts extends BaseService {
  private final Set<Object> answered = ConcurrentHashMap.newKeySet();

  @Override
  public String getName() {
    return "LosesBursts";
  }

  @Override
  public @Nullable Filter getCommandFilter(boolean direction) {
    if (direction == Filter.INCOMING) {
      return null;
    }
    Filter filter =
        new Filter() {
          @Override
          protected boolean accept(VerticalCommand command) {
            if (!MessagingSlice.SEND_MESSAGE.equals(command.getName())) {
              return true;
            }
            ACLMessage message = ((GenericMessage) command.getParam(1)).getACLMessage();
            return !message.getSender().getLocalName().equals("ams")
                || Iterators.size((Iterator<?>) message.getAllReceiver()) == 1
                || answered.add(command.getParam(2));
          }
        };
    filter.setPreferredPosition(1);
    return filter;
  }
}
