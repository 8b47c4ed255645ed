package org.scripwatch.agents.internal.platform.acl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jade.lang.acl.ACLMessage;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.scripwatch.agents.internal.platform.acl.Samples.Sample;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Seal;
import org.scripwatch.scrip.Outcome;

class MalformedTest {
  private static final Sample SUBMIT = Samples.of(new Command.Submit(1, "row", "hello"));
  private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|[()]|[^\\s()]+");
  private static final List<String> ODD_TOKENS =
      List.of(
          "\"",
          "\"\"",
          "?",
          "?x",
          ":",
          ":x",
          "#",
          "#9",
          "-",
          "+5",
          ".5",
          "1e999",
          "0x1F",
          "é",
          "\0",
          "99999999999999999999",
          "20260101T000000000Z",
          "_%",
          "(set)",
          "(sequence ?x)",
          "(x)",
          "(not true)",
          "(post 1 2)",
          "not",
          "and",
          "exists",
          "any",
          "B",
          ";",
          "|",
          "false",
          "_" + "x".repeat(SafeContent.LONGEST_TOKEN));

  static List<Sample> samples() {
    return Samples.all("text");
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aWrongHeaderIsNotUnderstood(Sample sample) throws NotUnderstood {
    for (String wrong : new String[] {null, "other"}) {
      ACLMessage language = sample.copy();
      language.setLanguage(wrong);
      rejects(sample, language, "language");
      ACLMessage ontology = sample.copy();
      ontology.setOntology(wrong);
      rejects(sample, ontology, "ontology");
      ACLMessage protocol = sample.copy();
      protocol.setProtocol(wrong);
      rejects(sample, protocol, "protocol");
    }
    for (Object parameter : sample.message().getAllUserDefinedParameters().keySet()) {
      ACLMessage without = sample.copy();
      without.removeUserDefinedParameter((String) parameter);
      if (parameter.equals("fingerprint")) {
        // It is then the outcome of a plain post, which the seal does not fit.
        assertThat(sample.read(without)).isNotEqualTo(sample.meaning());
      } else {
        rejects(sample, without, (String) parameter);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void contentThatIsCutShortOrGoesOnIsNotUnderstood(Sample sample) {
    String content = sample.message().getContent().strip();
    for (int length = 0; length < content.length(); length++) {
      rejects(sample, sample.saying(content.substring(0, length)), "");
    }
    rejects(sample, sample.saying(null), "missing");
    rejects(sample, sample.saying(content + content), "goes on");
    rejects(sample, sample.saying(content.replaceFirst("\\)$", " true true)")), "more than");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ":sequence 1||:sequence is missing",
        ":reference _row||:reference is missing",
        ":text _hello||:text is missing",
        ":sequence 1|:sequence 1.5|:sequence of post must be of type long",
        ":sequence 1|:sequence 9223372036854775808|not a decimal number of 64 bits",
        "_hello|hello|must be a text that starts with _",
        "_hello|_100%|is not percent-encoded",
        "_hello|_a\\|backslash",
        "_hello|#2000000000\"a|quote",
        "_hello|?x|does not fit the ontology",
        "submit|steal|does not fit the ontology"
      })
  void theReasonNamesTheFault(String right, String wrong, String reason) {
    String content = SUBMIT.message().getContent().replace(right, wrong == null ? "" : wrong);
    rejects(SUBMIT, SUBMIT.saying(content), reason);
  }

  @Test
  void hugeOrDeepContentIsNotUnderstood() {
    Map.of(
            "(".repeat(1_000_000),
            "nests deeper",
            "(" + "(not ".repeat(100_000) + "true" + ")".repeat(100_001),
            "nests deeper",
            "((because _" + "x".repeat(SafeContent.LONGEST_CONTENT) + "))",
            "content is longer",
            "((because " + "9".repeat(1_000_000) + "))",
            "only a text",
            "(" + "a ".repeat(SafeContent.LONGEST_OUTLINE) + ")",
            "too many terms")
        .forEach((content, reason) -> rejects(SUBMIT, SUBMIT.saying(content), reason));
    Sample tooLong =
        Samples.of(new Command.Submit(1, "row", "x".repeat(CommandMessages.LONGEST_POST + 1)));
    rejects(tooLong, tooLong.message(), "post is longer");
  }

  @Test
  void anEmptyMonitorCannotBorrowTheSealOfAnUncheckedPost() {
    Sample sample =
        Samples.of(new Notice.Decided("ann", 1, 1, Outcome.EXPIRED, "", null), new Seal("seal"));
    rejects(sample, sample.message(), ":monitor is empty");
  }

  @Test
  void aMutatedMessageIsReadOrNotUnderstoodAndNothingIsPrinted() throws Exception {
    List<Sample> samples = samples();
    List<String> stock = new ArrayList<>(ODD_TOKENS);
    samples.stream().flatMap(sample -> tokens(sample).stream()).distinct().forEach(stock::add);
    Random random = new Random(1);
    int read = 0;
    int mutants = 40_000;
    PrintStream err = System.err;
    PrintStream out = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, UTF_8));
    System.setOut(System.err);
    try {
      for (int i = 0; i < mutants; i++) {
        Sample sample = samples.get(i % samples.size());
        read += isRead(sample, sample.saying(mutated(tokens(sample), stock, random))) ? 1 : 0;
      }
    } finally {
      System.setErr(err);
      System.setOut(out);
    }
    assertThat(read).isStrictlyBetween(0, mutants / 2);
    assertThat(printed.toString(UTF_8).lines().limit(10)).isEmpty();
  }

  /** Does what a banker does: it answers whatever question it reads, and objects to the rest. */
  private static boolean isRead(Sample sample, ACLMessage message) throws NotUnderstood {
    Object meaning;
    try {
      meaning = sample.read(message);
    } catch (NotUnderstood e) {
      assertThat(Replies.reason(Replies.notUnderstood(message, e.getMessage())))
          .isEqualTo(e.getMessage());
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError(message.getContent(), e);
    }
    if (meaning instanceof Question question) {
      Answer answer = answerTo(question);
      assertThat(QueryMessages.readAnswer(Samples.answer(message, answer))).isEqualTo(answer);
    }
    return true;
  }

  private static Answer answerTo(Question question) {
    if (question instanceof Question.BalanceOf) {
      return new Answer.Balance(1);
    } else if (question instanceof Question.AllBalances) {
      return new Answer.Balances(Map.of());
    } else if (question instanceof Question.ViolationsOf) {
      return new Answer.Violations(List.of());
    }
    return question instanceof Question.CheckRate
        ? new Answer.Rate(1)
        : new Answer.InForce(List.of());
  }

  private static String mutated(List<String> original, List<String> stock, Random random) {
    List<String> tokens = new ArrayList<>(original);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(tokens.size());
      String token = stock.get(random.nextInt(stock.size()));
      switch (random.nextInt(4)) {
        case 0 -> tokens.remove(at);
        case 1 -> tokens.add(at, token);
        case 2 -> tokens.set(at, token);
        default -> {
          tokens.subList(at, endOfTerm(tokens, at)).clear();
          tokens.add(at, token);
          tokens.add("");
        }
      }
    }
    return String.join(" ", tokens);
  }

  private static int endOfTerm(List<String> tokens, int start) {
    int end = start;
    int depth = 0;
    do {
      String token = tokens.get(end++);
      depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
    } while (depth > 0 && end < tokens.size());
    return end;
  }

  private static List<String> tokens(Sample sample) {
    return TOKEN.matcher(sample.message().getContent()).results().map(MatchResult::group).toList();
  }

  private static void rejects(Sample sample, ACLMessage message, String reason) {
    assertThatThrownBy(() -> sample.read(message))
        .isInstanceOf(NotUnderstood.class)
        .hasMessageContaining(reason);
  }
}
