package org.scripwatch.agents.internal.hosting.service.messages;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * What a scenario puts under the norms. An empty list stands for all. JADE ignores the case of
 * names, protocols and ontologies, so this does too.
 *
 * @param agents names, each of which may end in {@code *}
 * @param openers the acts that begin a fresh conversation
 */
public record Scope(
    List<String> agents, List<String> protocols, List<String> ontologies, List<String> openers) {
  /** Reads {@code govern} and {@code new-conversation-on}. */
  public static Scope read(Scenario scenario) {
    Optional<Yaml.Mapping> govern =
        scenario
            .tree(Key.GOVERN)
            .map(tree -> tree.mapping(List.of("agents", "protocols", "ontologies")));
    Optional<Yaml> given = scenario.tree(Key.NEW_CONVERSATION_ON);
    List<String> openers = words(given).stream().map(act -> act.replace('_', '-')).toList();
    for (String act : openers) {
      if (ACLMessage.getInteger(act) < 0) {
        throw given.orElseThrow().error("'" + act + "' is no FIPA act, such as cfp or request");
      }
    }
    return new Scope(
        words(govern.flatMap(all -> all.find("agents"))),
        words(govern.flatMap(all -> all.find("protocols"))),
        words(govern.flatMap(all -> all.find("ontologies"))),
        openers);
  }

  /** Whether an agent's messages are governed, going by its name. */
  public boolean includes(Container container, AID agent) {
    if (agents.isEmpty()) {
      return true;
    }
    String name = container.nameOf(agent).toLowerCase(Locale.ROOT);
    return agents.stream()
        .anyMatch(
            one ->
                one.endsWith("*")
                    ? name.startsWith(one.substring(0, one.length() - 1))
                    : name.equals(one));
  }

  /** Whether a message is governed, going by its protocol and its ontology. */
  public boolean includes(ACLMessage message) {
    return lists(protocols, message.getProtocol()) && lists(ontologies, message.getOntology());
  }

  /** The governed receivers of a message, going only by how it spells them. */
  public List<String> spelledReceivers(Container container, ACLMessage message) {
    List<String> names = new ArrayList<>();
    for (Iterator<?> named = message.getAllReceiver(); named.hasNext(); ) {
      AID agent = (AID) named.next();
      if (!container.isPlatforms(agent) && includes(container, agent)) {
        names.add(container.nameOf(agent));
      }
    }
    return names;
  }

  private static boolean lists(List<String> words, @Nullable String word) {
    return words.isEmpty() || (word != null && words.contains(word.toLowerCase(Locale.ROOT)));
  }

  private static List<String> words(Optional<Yaml> given) {
    if (given.isEmpty()) {
      return List.of();
    }
    List<Yaml> items =
        given.get() instanceof Yaml.Scalar ? List.of(given.get()) : given.get().list();
    if (items.isEmpty() || items.stream().anyMatch(item -> item.text().isBlank())) {
      throw given.get().error("expected a name or a list of names; leave the key out to mean all");
    }
    return items.stream().map(item -> item.text().strip().toLowerCase(Locale.ROOT)).toList();
  }
}
