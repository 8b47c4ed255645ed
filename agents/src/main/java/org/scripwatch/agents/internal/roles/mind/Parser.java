package org.scripwatch.agents.internal.roles.mind;

import jason.JasonException;
import jason.asSemantics.DefaultInternalAction;
import jason.asSemantics.InternalAction;
import jason.asSyntax.parser.ParseException;
import jason.asSyntax.parser.Token;
import jason.asSyntax.parser.TokenMgrError;
import jason.asSyntax.parser.as2j;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scripwatch.input.BadInputException;

/**
 * Feeds a file to Jason's parser. Includes are followed here, because Jason's own directive opens
 * any URL and only logs a file that is missing or broken.
 */
final class Parser {
  private static final Pattern LEXEME =
      Pattern.compile(
          "(?<comment>//[^\n]*+|/\\*.*?\\*/)"
              + "|\\{\\s*include\\s*\\(\\s*\"(?<include>[^\"\n]*+)\"\\s*\\)\\s*}"
              + "|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'[^'\n]*+'"
              + "|(?<unclosed>[\"']|/\\*)"
              + "|\\S",
          Pattern.DOTALL);
  private static final Pattern JASONS_PLACE = Pattern.compile("^\\[.*?:(\\d+)][. ]*");
  private static final List<String> SHIPPED =
      Stream.of(PlanKind.values()).flatMap(kind -> kind.shipped().stream()).toList();

  private final List<PlanFile> sources = new ArrayList<>();
  private final Deque<String> open = new ArrayDeque<>();
  private final QuietAgent agent =
      new QuietAgent() {
        /** Lets every name through, for {@link PlanCheck} to refuse with its line. */
        @Override
        public InternalAction getIA(String name) {
          return new DefaultInternalAction();
        }
      };

  private Parser() {
    agent.initAg();
  }

  static Program parse(PlanFile source) {
    Parser parser = new Parser();
    parser.read(source);
    return new Program(
        List.copyOf(parser.sources),
        List.copyOf(parser.agent.getInitialBels()),
        List.copyOf(parser.agent.getInitialGoals()),
        parser.agent.plans());
  }

  private void read(PlanFile source) {
    sources.add(source);
    open.push(source.identity());
    int unparsed = 0;
    boolean betweenClauses = true;
    Matcher lexeme = LEXEME.matcher(source.text());
    while (lexeme.find()) {
      if (lexeme.group("unclosed") != null) {
        throw new BadInputException(
            source.place(lexeme.start()), "the " + lexeme.group() + " here is never closed");
      } else if (lexeme.group("include") != null) {
        parse(source, unparsed, lexeme.start());
        include(lexeme.group("include"), source, source.place(lexeme.start()));
        unparsed = lexeme.end();
        betweenClauses = true;
      } else if (betweenClauses && lexeme.group().equals("{")) {
        throw new BadInputException(
            source.place(lexeme.start()),
            "sub-plans and directives are not supported, except { include(\"plan\") }");
      } else if (lexeme.group("comment") == null) {
        betweenClauses = lexeme.group().equals(".");
      }
    }
    parse(source, unparsed, source.text().length());
    open.pop();
  }

  private void include(String name, PlanFile from, String place) {
    String missing =
        "cannot include \"%s\": there is no such file, and the shipped plans are %s"
            .formatted(name, String.join(", ", SHIPPED));
    PlanFile source =
        PlanFile.find(name, from.folder(), SHIPPED)
            .orElseThrow(() -> new BadInputException(place, missing));
    if (open.contains(source.identity())) {
      throw new BadInputException(place, "\"" + name + "\" ends up including itself");
    }
    if (sources.stream().noneMatch(read -> read.identity().equals(source.identity()))) {
      read(source);
    }
  }

  private void parse(PlanFile source, int from, int to) {
    // The padding keeps Jason's line numbers those of the file.
    String text = "\n".repeat(source.line(from) - 1) + source.text().substring(from, to);
    as2j jason = new as2j(new StringReader(text.stripTrailing()));
    jason.setASLSource(source.file());
    try {
      jason.agent(agent);
    } catch (ParseException e) {
      throw e.currentToken == null
          ? failure(source, jason.token.endLine, String.valueOf(e.getMessage()))
          : unexpected(source, e.currentToken);
    } catch (TokenMgrError e) {
      Matcher line = Pattern.compile("at line (\\d+)").matcher(String.valueOf(e.getMessage()));
      throw failure(
          source,
          line.find() ? Integer.parseInt(line.group(1)) : jason.token.endLine,
          "a character that AgentSpeak does not allow here (" + e.getMessage() + ")");
    } catch (JasonException e) {
      throw failure(source, jason.token.endLine, String.valueOf(e.getMessage()));
    } catch (RuntimeException | StackOverflowError e) {
      // The grammar accepts some nonsense, such as a number for a context, and then trips on it.
      throw failure(source, jason.token.endLine, "syntax error: Jason cannot read this clause");
    }
  }

  private static BadInputException unexpected(PlanFile source, Token last) {
    Token next = last.next;
    if (next.image.isEmpty()) {
      return failure(source, last.endLine, "syntax error: unfinished clause; is a '.' missing?");
    }
    String after = last.image == null ? "" : " after '" + last.image + "'";
    return failure(source, next.beginLine, "syntax error: unexpected '" + next.image + "'" + after);
  }

  private static BadInputException failure(PlanFile source, int line, String cause) {
    Matcher own = JASONS_PLACE.matcher(cause);
    return own.find()
        ? new BadInputException(
            SyntaxTree.place(source.file(), Integer.parseInt(own.group(1))),
            cause.substring(own.end()))
        : new BadInputException(SyntaxTree.place(source.file(), Math.max(1, line)), cause);
  }
}
