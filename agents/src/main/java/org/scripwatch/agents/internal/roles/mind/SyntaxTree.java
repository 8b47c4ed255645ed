package org.scripwatch.agents.internal.roles.mind;

import jason.asSyntax.Literal;
import jason.asSyntax.Rule;
import jason.asSyntax.SourceInfo;
import jason.asSyntax.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Walks Jason's syntax trees and names their places. */
final class SyntaxTree {
  private SyntaxTree() {}

  /** The term and all that it contains. Plans, bodies, lists and formulas are all literals. */
  static List<Literal> within(@Nullable Term term) {
    List<Literal> found = new ArrayList<>();
    collect(term, found);
    return found;
  }

  /** The parts of a term that are of one type. */
  static <T> List<T> within(@Nullable Term term, Class<T> type) {
    return within(term).stream().filter(type::isInstance).map(type::cast).toList();
  }

  private static void collect(@Nullable Term term, List<Literal> found) {
    if (term instanceof Literal literal) {
      found.add(literal);
      for (int i = 0; i < literal.getArity(); i++) {
        collect(literal.getTerm(i), found);
      }
      if (literal instanceof Rule rule) {
        collect(rule.getBody(), found);
      }
    }
  }

  /** A literal's name and number of arguments, as in {@code post/2}. */
  static String signature(Literal literal) {
    return literal.getFunctor() + "/" + literal.getArity();
  }

  /** Where a term starts. Jason records no place for some kinds of term, so parts stand in. */
  static Optional<String> place(@Nullable Term term) {
    for (Literal part : within(term)) {
      SourceInfo info = part.getSrcInfo();
      if (info != null && info.getSrcFile() != null && info.getSrcLine() > 0) {
        return Optional.of(place(info.getSrcFile(), info.getSrcLine()));
      }
    }
    return Optional.empty();
  }

  static String place(String file, int line) {
    return file + ", line " + line;
  }
}
