package org.scripwatch.benchmarks;

import jade.core.Agent;
import jade.core.behaviours.CyclicBehaviour;
import jade.lang.acl.ACLMessage;
import java.util.List;

/** Keeps orders open with its workers. An order is a request, an agree and an inform. */
final class Hub extends Agent {
  static final String NORMS =
      """
      version: 2
      norms:
        - {id: no-dumping, forbid: {message: {act: [request, propose], where: 'this.price < 5'}}}
        - {id: deliver, when: {message: {act: request}}, expect: {act: inform, from: receiver, within: 5s}}
        - {id: ordered, when: {message: {act: agree}}, require: {earlier: {act: request, from: receiver}}}
        - {id: real-offers, when: {message: {act: accept-proposal}}, require: {earlier: {act: propose, from: receiver}}}
        - {id: award, when: {message: {act: accept-proposal}}, expect: {act: inform, from: receiver, within: 5s}}
      """;

  /**
   * The same, but an agree needs a request for its lot from any conversation, of a thousand lots.
   */
  static final String NORMS_WITH_SINCE =
      NORMS
          .replace("version: 2", "version: 3")
          .replace(
              "{act: request, from: receiver}",
              "{act: request, same: [lot], conversation: any, since: {act: request, same: [lot]}}");

  /** Agrees to each request, and delivers at once. */
  static final class Worker extends Agent {
    @Override
    protected void setup() {
      addBehaviour(
          new CyclicBehaviour() {
            @Override
            public void action() {
              ACLMessage request = blockingReceive();
              if (request != null && request.getPerformative() == ACLMessage.REQUEST) {
                for (int act : new int[] {ACLMessage.AGREE, ACLMessage.INFORM}) {
                  ACLMessage reply = request.createReply();
                  reply.setPerformative(act);
                  reply.setContent(request.getContent());
                  send(reply);
                }
              }
            }
          });
    }
  }

  private final List<String> workers;
  private long orders;

  /** Whether each order names one of a thousand lots. */
  boolean namesLots;

  /** All messages so far that an agent sent. */
  long messages;

  /** All orders so far that break a norm. */
  long bad;

  Hub(List<String> workers) {
    this.workers = workers;
  }

  /**
   * Orders for so long, of which every so many is bad, and waits for the last.
   *
   * @param open how many orders it keeps open
   * @param perSecond how many it starts at most
   */
  void trade(double seconds, int badEvery, int open, double perSecond) {
    long start = System.nanoTime();
    long started = 0;
    for (int waiting = 0; ; ) {
      double elapsed = (System.nanoTime() - start) / 1e9;
      if (elapsed >= seconds && waiting == 0) {
        return;
      }
      boolean mayOrder = elapsed < seconds && waiting < open && started <= elapsed * perSecond;
      ACLMessage answer =
          mayOrder ? receive() : blockingReceive(waiting < open && elapsed < seconds ? 1 : 100);
      if (answer != null) {
        messages += answer.getPerformative() == ACLMessage.FAILURE ? 0 : 1;
        waiting -= answer.getPerformative() == ACLMessage.AGREE ? 0 : 1;
      } else if (mayOrder) {
        order(++orders % badEvery == 0);
        started++;
        waiting++;
      }
    }
  }

  private void order(boolean isBad) {
    ACLMessage request = new ACLMessage(ACLMessage.REQUEST);
    request.addReceiver(getAID(workers.get((int) (orders % workers.size()))));
    request.setConversationId("order-" + orders);
    request.setContent(
        "{\"item\": \"tea\", \"price\": "
            + (isBad ? 2 : 9)
            + (namesLots ? ", \"lot\": " + orders % 1000 : "")
            + "}");
    send(request);
    messages++;
    bad += isBad ? 1 : 0;
  }
}
