package org.scripwatch.agents.internal.platform.acl;

import jade.content.abs.AbsAggregate;
import jade.content.abs.AbsContentElementList;
import jade.content.abs.AbsObject;
import jade.content.abs.AbsPrimitive;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scripwatch.ontology.ScripwatchOntology;

/**
 * Content that is safe for JADE's SL parser, which recurses on brackets, trusts the stated length
 * of a byte string, and takes quadratic time in the length of a token. Long texts go round it.
 *
 * @param sl the content, with a placeholder for each long text
 */
record SafeContent(String sl, List<String> longTexts) {
  static final int LONGEST_CONTENT = 16 << 20;
  static final int LONGEST_OUTLINE = 2 << 20;
  static final int LONGEST_TOKEN = 2048;
  static final int DEEPEST = 16;

  // A stock JADE codec marks Java's long with L, and float with F.
  private static final Pattern INTEGER = Pattern.compile("([+-]?\\d+)[lL]?");
  private static final Pattern REAL = Pattern.compile("[+-]?\\d++(\\.\\d*)?([eE][+-]?\\d+)?[fF]?");

  /** Starts a placeholder. No content may hold it, so none can imitate one. */
  private static final String BACKSLASH = "\\";

  static SafeContent of(String content, boolean limitsLength) throws NotUnderstood {
    if (limitsLength && content.length() > LONGEST_CONTENT) {
      throw new NotUnderstood("the content is longer than " + LONGEST_CONTENT + " characters");
    }
    if (content.contains(BACKSLASH)) {
      throw new NotUnderstood("the content holds a backslash; percent-encode it");
    }
    StringBuilder sl = new StringBuilder();
    List<String> longTexts = new ArrayList<>();
    int copied = 0;
    int depth = 0;
    boolean closed = false;
    for (int i = 0; i < content.length(); ) {
      char c = content.charAt(i);
      if (c <= ' ') {
        i++;
      } else if (closed) {
        throw new NotUnderstood("the content goes on after its last bracket");
      } else if (c == '(' || c == ')') {
        depth += c == '(' ? 1 : -1;
        if (depth > DEEPEST) {
          throw new NotUnderstood("the content nests deeper than " + DEEPEST + " brackets");
        }
        closed = depth <= 0;
        i++;
      } else {
        int end = c == '"' ? endOfString(content, i) : endOfWord(content, i);
        if (end - i > LONGEST_TOKEN) {
          sl.append(content, copied, i).append('"' + BACKSLASH + longTexts.size() + '"');
          longTexts.add(
              text(c == '"' ? content.substring(i + 1, end - 1) : content.substring(i, end)));
          copied = end;
        } else if (c == '+' || c == '-' || (c >= '0' && c <= '9')) {
          checkNumber(content.substring(i, end));
        }
        i = end;
      }
    }
    if (sl.append(content, copied, content.length()).length() > LONGEST_OUTLINE && limitsLength) {
      throw new NotUnderstood("the content has too many terms");
    }
    return new SafeContent(sl.toString(), longTexts);
  }

  /** Puts the long texts back into what was parsed from {@link #sl}. */
  void restore(AbsObject parsed) {
    if (longTexts.isEmpty()) {
      return;
    }
    if (parsed instanceof AbsPrimitive primitive) {
      if (primitive.getObject() instanceof String text && text.startsWith(BACKSLASH)) {
        primitive.set(longTexts.get(Integer.parseInt(text.substring(1))));
      }
    } else if (parsed instanceof AbsContentElementList tuple) {
      List.of(tuple.toArray()).forEach(this::restore);
    } else if (parsed instanceof AbsAggregate aggregate) {
      List.of(aggregate.toArray()).forEach(this::restore);
    } else if (parsed != null) {
      for (String slot : parsed.getNames()) {
        restore(parsed.getAbsObject(slot));
      }
    }
  }

  private static String text(String token) throws NotUnderstood {
    if (!token.startsWith(ScripwatchOntology.TEXT_PREFIX)) {
      throw new NotUnderstood("only a text may be longer than " + LONGEST_TOKEN + " characters");
    }
    return token;
  }

  /** The parser prints a stack trace for an integer that it cannot read. */
  private static void checkNumber(String word) throws NotUnderstood {
    Matcher integer = INTEGER.matcher(word);
    if (integer.matches()
        ? new BigInteger(integer.group(1)).bitLength() >= Long.SIZE
        : !REAL.matcher(word).matches()) {
      throw new NotUnderstood(word + " is not a decimal number of 64 bits");
    }
  }

  private static int endOfString(String content, int start) throws NotUnderstood {
    int quote = content.indexOf('"', start + 1);
    if (quote < 0) {
      throw new NotUnderstood("a string is not closed");
    }
    return quote + 1;
  }

  private static int endOfWord(String content, int start) throws NotUnderstood {
    for (int i = start; i < content.length(); i++) {
      char c = content.charAt(i);
      if (c <= ' ' || c == '(' || c == ')') {
        return i;
      } else if (c == '"') {
        throw new NotUnderstood("a word holds a quote; percent-encode it");
      }
    }
    return content.length();
  }
}
