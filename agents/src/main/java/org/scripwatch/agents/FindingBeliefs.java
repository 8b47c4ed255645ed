package org.scripwatch.agents;

import static java.util.Objects.requireNonNullElse;

import jason.RevisionFailedException;
import jason.architecture.AgArch;
import jason.asSyntax.ASSyntax;
import jason.asSyntax.Literal;
import jason.infra.jade.JasonBridgeArch;
import java.util.Objects;
import java.util.stream.Stream;
import org.scripwatch.ontology.Finding;

/**
 * An architecture for a Jason agent on JADE, which gives it its {@link Findings} as the beliefs
 * {@code violation(Post, Norm, By, Conversation)} and {@code breach(Post, Norm, By, Conversation)}.
 * It believes {@code hears_findings} once a banker has agreed.
 */
public final class FindingBeliefs extends AgArch {
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The subscription never fails; it only waits.
  public void init() {
    JasonBridgeArch bridge =
        Stream.iterate(getFirstAgArch(), Objects::nonNull, AgArch::getNextAgArch)
            .filter(JasonBridgeArch.class::isInstance)
            .map(JasonBridgeArch.class::cast)
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalStateException("FindingBeliefs needs Jason's infrastructure Jade"));
    Findings.subscribe(bridge.getJadeAg(), finding -> believe(beliefOf(finding)))
        .thenRun(() -> believe(ASSyntax.createLiteral("hears_findings")));
  }

  private void believe(Literal belief) {
    try {
      getTS()
          .getAg()
          .addBel(
              belief.addAnnots(
                  ASSyntax.createStructure("source", ASSyntax.createAtom("scripwatch"))));
      wake();
    } catch (RevisionFailedException e) {
      getTS().getLogger().warning("cannot believe " + belief + ": " + e.getMessage());
    }
  }

  /** Jason names agents by atoms, but a name that is no plain atom must stay a text. */
  private static Literal beliefOf(Finding finding) {
    String by = requireNonNullElse(finding.by(), "");
    return ASSyntax.createLiteral(
        finding.outcome() == Finding.Outcome.BREACHED ? "breach" : "violation",
        ASSyntax.createNumber((double) finding.post()),
        ASSyntax.createString(finding.norm()),
        by.matches("[a-z]\\w*") ? ASSyntax.createAtom(by) : ASSyntax.createString(by),
        ASSyntax.createString(requireNonNullElse(finding.conversation(), "")));
  }
}
