package org.scripwatch.agents.internal.hosting.service.messages;

import static org.assertj.core.api.Assertions.assertThat;

import jade.core.AID;
import jade.core.AgentContainer;
import java.lang.reflect.Proxy;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ContainerTest {
  /**
   * JADE changes its table of agents without the lock under which it lists them. The list then has
   * gaps, or overflows.
   */
  @Test
  void agentsThatComeOrGoWhileTheyAreListedDoNoHarm() {
    AID buyer = new AID("buyer@town", AID.ISGUID);
    Iterator<Supplier<AID[]>> listings =
        List.<Supplier<AID[]>>of(
                () -> {
                  throw new ArrayIndexOutOfBoundsException();
                },
                () -> new AID[] {buyer, null})
            .iterator();
    AgentContainer core =
        (AgentContainer)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {AgentContainer.class},
                (proxy, method, arguments) ->
                    method.getName().equals("agentNames") ? listings.next().get() : (Object) false);

    assertThat(new Container(core).applications()).containsExactly(buyer);
  }
}
