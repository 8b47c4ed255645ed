package org.scripwatch.norms.internal.field;

import dev.cel.common.CelValidationException;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.parser.CelParser;
import dev.cel.parser.CelParserFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.internal.Yaml;

/**
 * The {@code where} of version 3. CEL parses it, and {@link Operations} work it out, since CEL's
 * runtime has neither decimals nor values whose type depends on what they are compared with.
 */
final class ExactWhere implements Where {
  private static final CelParser PARSER =
      CelParserFactory.standardCelParserBuilder().setOptions(WhereSyntax.OPTIONS).build();
  private static final Set<String> VALUED =
      Set.of("_+_", "_-_", "_*_", "_/_", "-_", "size", "string", "double");
  private static final Map<String, UnaryOperator<Object>> UNARY =
      Map.of(
          "!_", ExactWhere::not,
          "-_", value -> Operations.subtract(BigDecimal.ZERO, value),
          "string", Operations::asText,
          "double", Operations::asNumber,
          "size",
              value ->
                  ofTexts(
                      value,
                      "",
                      (text, none) -> BigDecimal.valueOf(text.codePointCount(0, text.length()))));
  private static final Map<String, BinaryOperator<Object>> BINARY =
      Map.ofEntries(
          Map.entry("_==_", Operations::equal),
          Map.entry("_!=_", (one, other) -> not(Operations.equal(one, other))),
          Map.entry("_<_", ordered(sign -> sign < 0)),
          Map.entry("_<=_", ordered(sign -> sign <= 0)),
          Map.entry("_>_", ordered(sign -> sign > 0)),
          Map.entry("_>=_", ordered(sign -> sign >= 0)),
          Map.entry("_+_", Operations::add),
          Map.entry("_-_", Operations::subtract),
          Map.entry("_*_", Operations::multiply),
          Map.entry("_/_", Operations::divide),
          Map.entry("@in", Operations::isIn),
          Map.entry("contains", (one, other) -> ofTexts(one, other, String::contains)),
          Map.entry("startsWith", (one, other) -> ofTexts(one, other, String::startsWith)),
          Map.entry("endsWith", (one, other) -> ofTexts(one, other, String::endsWith)));

  private interface Term {
    Object of(Fields judged, Fields other);
  }

  private record Field(boolean isOfThis, String name) {
    @Nullable String in(Fields judged, Fields other) {
      return (isOfThis ? judged : other).get(name);
    }
  }

  private final WhereSyntax syntax;
  private final FieldTypes types;
  private final Set<String> fields = new TreeSet<>();
  private final Set<String> optionalFields = new TreeSet<>();
  private final Map<String, Set<String>> constants = new TreeMap<>();
  private final Term whole;
  private boolean readsThis;

  ExactWhere(Yaml node, FieldTypes types) {
    syntax = new WhereSyntax(node);
    this.types = types;
    try {
      CelExpr root = PARSER.parse(node.text()).getAst().getExpr();
      whole = compile(root);
      if (isNoCondition(root)) {
        throw syntax.mistake("it must be true or false, as in this.price > 5");
      }
    } catch (CelValidationException e) {
      throw syntax.mistake(e.getErrors().get(0).getMessage());
    }
  }

  @Override
  public String place() {
    return syntax.node().place();
  }

  @Override
  public Set<String> fields() {
    return fields;
  }

  @Override
  public Set<String> optionalFields() {
    return optionalFields;
  }

  @Override
  public Map<String, Set<String>> constants() {
    return constants;
  }

  @Override
  public boolean readsThis() {
    return readsThis;
  }

  @Override
  public Fit test(Fields judged, Fields other) {
    Object result = Operations.natural(whole.of(judged, other));
    return result.equals(true)
        ? Fit.YES
        : result.equals(false) || result == Operations.Failure.MISSING ? Fit.NO : Fit.MISFIT;
  }

  @Override
  public boolean differsInVersion3(Fields judged, Fields other, Fit found) {
    return false;
  }

  private static boolean isNoCondition(CelExpr root) {
    return switch (root.getKind()) {
      case CALL -> VALUED.contains(root.call().function());
      case CONSTANT -> root.constant().getKind() != CelConstant.Kind.BOOLEAN_VALUE;
      default -> root.getKind() == Kind.LIST;
    };
  }

  private Term compile(CelExpr expression) {
    if (isField(expression)) {
      Field field = field(expression);
      return (judged, other) -> {
        String text = field.in(judged, other);
        return text == null ? Operations.Failure.MISSING : types.valueOf(field.name(), text);
      };
    }
    switch (expression.getKind()) {
      case CONSTANT -> {
        Object value = valueOf(expression.constant());
        return (judged, other) -> value;
      }
      case LIST -> {
        List<Term> items = expression.list().elements().stream().map(this::compile).toList();
        return (judged, other) -> items.stream().map(item -> item.of(judged, other)).toList();
      }
      case CALL -> {
        CelExpr.CelCall call = expression.call();
        return call(
            call.function(), Stream.concat(call.target().stream(), call.args().stream()).toList());
      }
      case IDENT -> throw syntax.noField(expression.ident().name());
      default -> throw syntax.mistake("it may hold no maps or objects");
    }
  }

  private Term call(String function, List<CelExpr> arguments) {
    if (function.equals("has")) {
      if (arguments.size() != 1 || !isField(arguments.get(0))) {
        throw syntax.mistake(
            "has takes one field, as in has(this.price) or has(this[\"unit price\"])");
      }
      Field field = field(arguments.get(0));
      optionalFields.add(field.name());
      return (judged, other) -> field.in(judged, other) != null;
    }
    syntax.requireAvailable(function);
    List<Term> terms = arguments.stream().map(this::compile).toList();
    UnaryOperator<Object> unary = UNARY.get(function);
    BinaryOperator<Object> binary = BINARY.get(function);
    if (function.equals("_?_:_")) {
      return choice(terms);
    } else if (terms.size() != (unary == null ? 2 : 1)) {
      throw syntax.mistake(
          unary == null
              ? "write this.NAME.%s(\"TEXT\")".formatted(function)
              : "write %s(this.NAME)".formatted(function));
    }
    Term first = terms.get(0);
    Term last = terms.get(terms.size() - 1);
    if (unary != null) {
      return (judged, other) -> unary.apply(first.of(judged, other));
    } else if (binary != null) {
      if (!VALUED.contains(function)) {
        noteConstants(arguments.get(0), arguments.get(1));
        noteConstants(arguments.get(1), arguments.get(0));
      }
      return (judged, other) -> binary.apply(first.of(judged, other), last.of(judged, other));
    } else if (function.equals("matches")) {
      var pattern = syntax.pattern(constantIn(arguments.get(1)));
      return (judged, other) ->
          ofTexts(first.of(judged, other), "", (text, none) -> pattern.matcher(text).find());
    }
    return logic(function.equals("_||_"), first, last);
  }

  private void noteConstants(CelExpr compared, CelExpr with) {
    for (CelExpr item : with.getKind() == Kind.LIST ? with.list().elements() : List.of(with)) {
      if (isField(compared) && item.getKind() == Kind.CONSTANT) {
        constants
            .computeIfAbsent(field(compared).name(), name -> new TreeSet<>())
            .add(Operations.asText(valueOf(item.constant())).toString());
      }
    }
  }

  private static Term choice(List<Term> terms) {
    return (judged, other) -> {
      Object test = Operations.natural(terms.get(0).of(judged, other));
      return test instanceof Boolean holds
          ? terms.get(holds ? 1 : 2).of(judged, other)
          : Operations.failure(test, test);
    };
  }

  /** As in CEL, either side can decide it, even if the other fails. */
  private static Term logic(boolean deciding, Term first, Term second) {
    return (judged, other) -> {
      Object left = Operations.natural(first.of(judged, other));
      Object right = left.equals(deciding) ? left : Operations.natural(second.of(judged, other));
      return right.equals(deciding) || (left instanceof Boolean && right instanceof Boolean)
          ? right
          : Operations.failure(left, right);
    };
  }

  private static boolean isField(CelExpr expression) {
    return expression.getKind() == Kind.SELECT
        || (expression.getKind() == Kind.CALL
            && expression.call().function().equals(WhereSyntax.INDEX));
  }

  private Field field(CelExpr expression) {
    boolean isDotted = expression.getKind() == Kind.SELECT;
    CelExpr owner = isDotted ? expression.select().operand() : expression.call().args().get(0);
    Field field =
        new Field(
            syntax.isThis(owner.getKind() == Kind.IDENT ? owner.ident().name() : ""),
            isDotted
                ? expression.select().field()
                : syntax.literal(
                    constantIn(expression.call().args().get(1)), "the name between [ and ]"));
    readsThis |= field.isOfThis();
    fields.add(field.name());
    return field;
  }

  private Object valueOf(CelConstant constant) {
    if (constant.getKind() == CelConstant.Kind.DOUBLE_VALUE
        && Double.isFinite(constant.doubleValue())) {
      // The JDKs print a few doubles differently, so the digits come from arithmetic.
      return shortest(constant.doubleValue());
    }
    return switch (constant.getKind()) {
      case INT64_VALUE -> BigDecimal.valueOf(constant.int64Value());
      case UINT64_VALUE -> new BigDecimal(constant.uint64Value().bigIntegerValue());
      case STRING_VALUE -> constant.stringValue();
      case BOOLEAN_VALUE -> constant.booleanValue();
      default ->
          throw syntax.mistake(
              "its values are numbers, texts in quotes, true and false; to ask for a missing field, write !has(this.NAME)");
    };
  }

  private static BigDecimal shortest(double number) {
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = new BigDecimal(number, new MathContext(digits));
      if (Double.parseDouble(rounded.toString()) == number) {
        return rounded;
      }
    }
  }

  private static @Nullable CelConstant constantIn(CelExpr expression) {
    return expression.getKind() == Kind.CONSTANT ? expression.constant() : null;
  }

  private static Object not(Object value) {
    return Operations.natural(value) instanceof Boolean holds
        ? (Object) !holds
        : Operations.failure(value, value);
  }

  private static BinaryOperator<Object> ordered(IntPredicate holds) {
    return (one, other) ->
        Operations.order(one, other) instanceof Integer sign
            ? (Object) holds.test(sign)
            : Operations.failure(one, other);
  }

  private static Object ofTexts(
      Object one, Object other, BiFunction<String, String, Object> function) {
    String text = Operations.textOf(one);
    String second = Operations.textOf(other);
    return text == null || second == null
        ? Operations.failure(one, other)
        : function.apply(text, second);
  }
}
