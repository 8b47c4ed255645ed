package org.scripwatch.agents.internal.hosting.service;

import jade.core.Agent;
import jade.core.behaviours.Behaviour;
import jade.core.behaviours.SequentialBehaviour;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import jade.proto.AchieveREInitiator;
import jade.proto.AchieveREResponder;
import jade.proto.ContractNetInitiator;
import jade.proto.ContractNetResponder;
import jade.proto.IteratedAchieveREInitiator;
import jade.proto.ProposeInitiator;
import jade.proto.ProposeResponder;
import jade.proto.SSIteratedAchieveREResponder;
import jade.proto.SSIteratedContractNetResponder;
import jade.proto.SSResponderDispatcher;
import jade.proto.SimpleAchieveREInitiator;
import jade.proto.SimpleAchieveREResponder;
import jade.proto.SubscriptionInitiator;
import jade.proto.SubscriptionResponder;
import jade.proto.TwoPhConstants;
import jade.proto.TwoPhInitiator;
import jade.proto.TwoPhResponder;
import java.util.List;
import java.util.Vector;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * Each pair of behaviours in {@code jade.proto}, with every message's content taken from a script.
 */
enum Protocol {
  REQUEST("fipa-request", ACLMessage.REQUEST, 3) {
    @Override
    Behaviour initiator(Agent agent, ACLMessage first, Script script) {
      return new AchieveREInitiator(agent, first);
    }

    @Override
    Behaviour responder(Agent agent, Script script) {
      return new AchieveREResponder(agent, opening()) {
        @Override
        protected ACLMessage handleRequest(ACLMessage request) {
          return script.reply(request, ACLMessage.AGREE);
        }

        @Override
        protected ACLMessage prepareResultNotification(ACLMessage request, ACLMessage agree) {
          return script.reply(request, ACLMessage.INFORM);
        }
      };
    }
  },
  SIMPLE_REQUEST("fipa-request", ACLMessage.REQUEST, 3) {
    @Override
    Behaviour initiator(Agent agent, ACLMessage first, Script script) {
      return new SimpleAchieveREInitiator(agent, first);
    }

    @Override
    Behaviour responder(Agent agent, Script script) {
      return new SimpleAchieveREResponder(agent, opening()) {
        @Override
        protected ACLMessage prepareResponse(ACLMessage request) {
          return script.reply(request, ACLMessage.AGREE);
        }

        @Override
        protected ACLMessage prepareResultNotification(ACLMessage request, ACLMessage agree) {
          return script.reply(request, ACLMessage.INFORM);
        }
      };
    }
  },
  ITERATED_REQUEST("iterated-fipa-request", ACLMessage.REQUEST, 7) {
    @Override
    Behaviour initiator(Agent agent, ACLMessage first, Script script) {
      return new IteratedAchieveREInitiator(agent, first) {
        private int round;

        @Override
        @SuppressWarnings({"rawtypes", "unchecked"})
        protected void handleInform(ACLMessage inform, Vector next) {
          next.add(script.afresh(inform, round++ == 0 ? ACLMessage.REQUEST : ACLMessage.CANCEL));
        }
      };
    }

    @Override
    Behaviour responder(Agent agent, Script script) {
      return sessions(
          agent,
          script,
          first ->
              new SSIteratedAchieveREResponder(agent, first) {
                @Override
                protected ACLMessage handleRequest(ACLMessage request) {
                  sendAgree(script.reply(request, ACLMessage.AGREE));
                  return script.reply(request, ACLMessage.INFORM);
                }
              });
    }
  },
  PROPOSAL("fipa-propose", ACLMessage.PROPOSE, 2) {
    @Override
    Behaviour initiator(Agent agent, ACLMessage first, Script script) {
      return new ProposeInitiator(agent, first);
    }

    @Override
    Behaviour responder(Agent agent, Script script) {
      return new ProposeResponder(agent, opening()) {
        @Override
        protected ACLMessage prepareResponse(ACLMessage proposal) {
          return script.reply(
              proposal, script.declines ? ACLMessage.NOT_UNDERSTOOD : ACLMessage.ACCEPT_PROPOSAL);
        }
      };
    }
  },
  CONTRACT_NET("fipa-contract-net", ACLMessage.CFP, 4) {
    @Override
    Behaviour initiator(Agent agent, ACLMessage first, Script script) {
      return buyer(agent, first, script, 0);
    }

    @Override
    Behaviour responder(Agent agent, Script script) {
      return new ContractNetResponder(agent, opening()) {
        @Override
        protected ACLMessage handleCfp(ACLMessage call) {
          return script.reply(call, ACLMessage.PROPOSE);
        }

        @Override
        protected ACLMessage handleAcceptProposal(
            ACLMessage call, ACLMessage bid, ACLMessage award) {
          return script.reply(award, ACLMessage.INFORM);
        }
      };
    }
  },
  ITERATED_CONTRACT_NET("fipa-iterated-contract-net", ACLMessage.CFP, 6) {
    @Override
    Behaviour initiator(Agent agent, ACLMessage first, Script script) {
      return buyer(agent, first, script, 1);
    }

    @Override
    Behaviour responder(Agent agent, Script script) {
      return sessions(
          agent,
          script,
          first ->
              new SSIteratedContractNetResponder(agent, first) {
                @Override
                protected ACLMessage handleCfp(ACLMessage call) {
                  return script.reply(call, ACLMessage.PROPOSE);
                }

                @Override
                protected ACLMessage handleAcceptProposal(
                    ACLMessage call, ACLMessage bid, ACLMessage award) {
                  return script.reply(award, ACLMessage.INFORM);
                }
              });
    }
  },
  SUBSCRIPTION("fipa-subscribe", ACLMessage.SUBSCRIBE, 4) {
    @Override
    Behaviour initiator(Agent agent, ACLMessage first, Script script) {
      return new SubscriptionInitiator(agent, first) {
        @Override
        protected void handleInform(ACLMessage news) {
          cancel(news.getSender(), true);
        }

        // This stands for the only notification that will come.
        @Override
        protected void handleFailure(ACLMessage failure) {
          if (script.bad == 2) {
            handleInform(failure);
          }
        }

        @Override
        protected void fillCancelContent(ACLMessage subscription, ACLMessage cancel) {
          script.write(cancel);
        }
      };
    }

    @Override
    Behaviour responder(Agent agent, Script script) {
      return new SubscriptionResponder(
          agent,
          MessageTemplate.or(opening(), MessageTemplate.MatchPerformative(ACLMessage.CANCEL))) {
        @Override
        protected ACLMessage handleSubscription(ACLMessage wish) {
          ACLMessage answer =
              script.reply(wish, script.declines ? ACLMessage.REFUSE : ACLMessage.AGREE);
          if (!script.declines) {
            createSubscription(wish).notify(script.reply(wish, ACLMessage.INFORM));
          }
          return answer;
        }
      };
    }
  },
  TWO_PHASE_COMMIT(TwoPhConstants.JADE_TWO_PHASE_COMMIT, ACLMessage.CFP, 6) {
    @Override
    @SuppressWarnings({"rawtypes", "unchecked"})
    Behaviour initiator(Agent agent, ACLMessage first, Script script) {
      return new TwoPhInitiator(agent, first) {
        @Override
        protected void handleAllPh0Responses(Vector all, Vector bids, Vector pending, Vector next) {
          next.forEach(message -> script.write((ACLMessage) message));
        }

        @Override
        protected void handleAllPh1Responses(
            Vector all, Vector yes, Vector no, Vector informs, Vector pending, Vector next) {
          next.forEach(message -> script.write((ACLMessage) message));
        }
      };
    }

    @Override
    Behaviour responder(Agent agent, Script script) {
      return new TwoPhResponder(agent, opening()) {
        @Override
        protected ACLMessage handleCfp(ACLMessage call) {
          return script.reply(call, ACLMessage.PROPOSE);
        }

        @Override
        protected ACLMessage handleQueryIf(ACLMessage query) {
          return script.reply(query, script.declines ? ACLMessage.DISCONFIRM : ACLMessage.CONFIRM);
        }

        @Override
        protected ACLMessage handleAcceptProposal(ACLMessage commit) {
          return script.reply(commit, ACLMessage.INFORM);
        }

        @Override
        protected ACLMessage handleRejectProposal(ACLMessage rollback) {
          return script.reply(rollback, ACLMessage.INFORM);
        }
      };
    }
  };

  /** Makes one of an exchange's messages break a norm. */
  static final class Script {
    final AtomicInteger written = new AtomicInteger();
    final AtomicInteger sessions = new AtomicInteger();
    volatile int bad;

    /** Whether the exchange takes its other course, which ends in a no. */
    volatile boolean declines;

    ACLMessage write(ACLMessage message) {
      message.setContent(written.getAndIncrement() == bad ? "spam" : "fine");
      return message;
    }

    ACLMessage reply(ACLMessage message, int act) {
      ACLMessage reply = message.createReply();
      reply.setPerformative(act);
      return write(reply);
    }

    /** In the same conversation, but with no sign that it answers anything. */
    ACLMessage afresh(ACLMessage message, int act) {
      ACLMessage next = reply(message, act);
      next.setInReplyTo(null);
      next.setReplyWith(null);
      return next;
    }
  }

  final String word;
  final int act;

  /** How many messages an exchange has that ends in a yes. */
  final int length;

  Protocol(String word, int act, int length) {
    this.word = word;
    this.act = act;
    this.length = length;
  }

  abstract Behaviour initiator(Agent agent, ACLMessage first, Script script);

  abstract Behaviour responder(Agent agent, Script script);

  MessageTemplate opening() {
    return this == REQUEST
        ? MessageTemplate.or(
            MessageTemplate.MatchPerformative(act),
            MessageTemplate.MatchPerformative(ACLMessage.QUERY_IF))
        : MessageTemplate.MatchPerformative(act);
  }

  Behaviour sessions(Agent agent, Script script, Function<ACLMessage, Behaviour> responder) {
    return new SSResponderDispatcher(agent, opening()) {
      @Override
      protected Behaviour createResponder(ACLMessage first) {
        script.sessions.incrementAndGet();
        return then(responder.apply(first), script.sessions::decrementAndGet);
      }
    };
  }

  static Behaviour then(Behaviour first, Runnable next) {
    SequentialBehaviour both =
        new SequentialBehaviour() {
          @Override
          public int onEnd() {
            next.run();
            return 0;
          }
        };
    both.addSubBehaviour(first);
    return both;
  }

  @SuppressWarnings({"rawtypes", "unchecked"})
  private static Behaviour buyer(Agent agent, ACLMessage first, Script script, int furtherRounds) {
    return new ContractNetInitiator(agent, first) {
      private int round;

      @Override
      protected void handleAllResponses(Vector responses, Vector awards) {
        ACLMessage bid = (ACLMessage) responses.get(0);
        if (bid.getPerformative() == ACLMessage.PROPOSE && round++ < furtherRounds) {
          newIteration(new Vector(List.of(script.afresh(bid, ACLMessage.CFP))));
        } else if (bid.getPerformative() == ACLMessage.PROPOSE) {
          awards.add(
              script.reply(
                  bid, script.declines ? ACLMessage.REJECT_PROPOSAL : ACLMessage.ACCEPT_PROPOSAL));
        }
      }
    };
  }
}
