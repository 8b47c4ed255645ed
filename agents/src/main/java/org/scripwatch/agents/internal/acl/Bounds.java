package org.scripwatch.agents.internal.acl;

/**
 * Keeps from JADE's SL parser what would hurt it: it recurses on brackets, takes quadratic time in
 * the length of a token, and trusts the stated length of a byte string.
 */
final class Bounds {
  static final int LONGEST_CONTENT = 8 << 20;
  static final int LONGEST_TOKEN = 1 << 20;
  static final int DEEPEST = 16;

  private Bounds() {}

  static void check(String content) throws NotUnderstood {
    if (content.length() > LONGEST_CONTENT) {
      throw new NotUnderstood("the content is longer than " + LONGEST_CONTENT + " characters");
    }
    if (content.indexOf('\\') >= 0) {
      throw new NotUnderstood("the content holds a backslash; write it as %5C");
    }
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
          throw new NotUnderstood(
              "an encoded text is longer than " + LONGEST_TOKEN + " characters");
        }
        i = end;
      }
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
        throw new NotUnderstood("a word holds a quote; write it as %22");
      }
    }
    return content.length();
  }
}
