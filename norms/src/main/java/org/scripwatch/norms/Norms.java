package org.scripwatch.norms;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.TextFile;
import org.scripwatch.input.internal.Yaml;
import org.scripwatch.norms.internal.AlreadyInForce;
import org.scripwatch.norms.internal.Conditions;
import org.scripwatch.norms.internal.SizeLimit;
import org.scripwatch.norms.internal.TermsFiles;
import org.scripwatch.norms.internal.Text;

/**
 * The norms of a community, and the checker that applies them. Immutable, so any number of agents
 * may share one instance.
 */
public final class Norms {
  private static final int VERSION = 1;

  private final Map<String, Norm> byId;
  private final List<Norm> all;

  private Norms(Map<String, Norm> byId) {
    this.byId = byId;
    this.all = List.copyOf(byId.values());
  }

  /**
   * Reads a norms file.
   *
   * @throws BadInputException if the file is missing or wrong
   */
  public static Norms read(Path file) {
    return read(file, warning -> {});
  }

  /** Reads a norms file, and tells {@code warnings} of any guess about its encoding. */
  public static Norms read(Path file, Consumer<String> warnings) {
    String yaml = TextFile.readAll(file, SizeLimit.MAX_BYTES, warnings);
    boolean isNew = !(warnings instanceof AlreadyInForce);
    return build(yaml, file.toString(), new TermsFiles(file, warnings)::read, isNew);
  }

  /**
   * Reads the text of a norms file, or a {@link #definition}. The text may come from anyone, so it
   * opens no file, and refuses {@code terms-file}. So that stored norms keep opening, it accepts a
   * pattern that {@link #read} refuses as a danger to the stack.
   *
   * @param name what error messages call the text
   * @throws BadInputException if the text is wrong; with a {@link ClassNotFoundException} as its
   *     cause if the fault is instead that the class path cannot supply a {@link CustomCondition}
   */
  public static Norms parse(String yaml, String name) {
    SizeLimit.require(yaml, name);
    return build(yaml, name, Norms::refuseFile, false);
  }

  private static Yaml refuseFile(Yaml name) {
    throw name.error("terms-file works only in norms read from a file; list the terms here");
  }

  private static Norms build(
      String yaml, String name, UnaryOperator<Yaml> termsFiles, boolean isNew) {
    Conditions conditions = new Conditions(termsFiles, Custom::new, isNew);
    Yaml document = Yaml.parse(yaml, name);
    document.requireVersion(VERSION);
    Yaml.Mapping root = document.mapping(List.of("version", "norms"));
    Map<String, Norm> byId = new LinkedHashMap<>();
    for (Yaml node : root.get("norms").list()) {
      Norm norm = new Norm(node, conditions);
      if (byId.put(norm.id(), norm) != null) {
        throw node.error("the id '" + norm.id() + "' is repeated; give each norm its own");
      }
    }
    Norms norms = new Norms(byId);
    SizeLimit.require(norms.definition(), name);
    return norms;
  }

  /**
   * The violation of the first norm that the text breaks, at its earliest span.
   *
   * @throws BadInputException if a {@link CustomCondition} fails on the text
   */
  public Optional<Violation> check(String text) {
    Text post = new Text(text);
    for (Norm norm : all) {
      Optional<Violation> violation = norm.check(post);
      if (violation.isPresent()) {
        return violation;
      }
    }
    return Optional.empty();
  }

  /**
   * Whether the cited norm, run on the whole text, gives exactly this evidence. An excerpt alone
   * proves nothing, since it may be cut out of an innocent word. Never throws, whatever the
   * evidence holds: a {@link CustomCondition} that fails on the text proves nothing.
   */
  public boolean verifies(String text, Violation evidence) {
    Norm cited = byId.get(evidence.norm());
    try {
      return cited != null && cited.check(new Text(text)).filter(evidence::equals).isPresent();
    } catch (BadInputException customConditionFailed) {
      return false;
    }
  }

  /** The norms, in the order of their file. */
  public List<Norm> all() {
    return all;
  }

  /**
   * All the norms as one line of JSON, from which {@link #parse} rebuilds them. It does not depend
   * on the layout or the comments of their file, and holds the terms of every {@code terms-file}.
   */
  public String definition() {
    return "{\"version\": %s, \"norms\": [%s]}"
        .formatted(VERSION, all.stream().map(Norm::definition).collect(joining(", ")));
  }
}
