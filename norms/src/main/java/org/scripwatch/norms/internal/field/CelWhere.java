package org.scripwatch.norms.internal.field;

import com.google.common.base.Suppliers;
import dev.cel.bundle.Cel;
import dev.cel.bundle.CelFactory;
import dev.cel.common.CelErrorCode;
import dev.cel.common.CelFunctionDecl;
import dev.cel.common.CelMutableAst;
import dev.cel.common.CelOverloadDecl;
import dev.cel.common.CelValidationException;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.common.ast.CelMutableExpr;
import dev.cel.common.ast.CelMutableExpr.CelMutableCall;
import dev.cel.common.types.MapType;
import dev.cel.common.types.SimpleType;
import dev.cel.parser.CelStandardMacro;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelFunctionBinding;
import dev.cel.runtime.CelRuntime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Yaml;

/**
 * The {@code where} of version 2, which CEL's runtime works out. Whatever looks like a number is a
 * double.
 */
final class CelWhere implements Where {

  /** CEL's own {@code size} gives an integer, and here every number is a double. */
  private static final String SIZE = "sizeAsDouble";

  private static final Cel CEL =
      CelFactory.plannerCelBuilder()
          .setOptions(WhereSyntax.OPTIONS)
          .setStandardMacros(CelStandardMacro.HAS)
          .addVar("this", MapType.create(SimpleType.STRING, SimpleType.DYN))
          .addVar("that", MapType.create(SimpleType.STRING, SimpleType.DYN))
          .addFunctionDeclarations(
              CelFunctionDecl.newFunctionDeclaration(
                  SIZE,
                  CelOverloadDecl.newGlobalOverload(
                      "size_of", SimpleType.DOUBLE, SimpleType.STRING),
                  CelOverloadDecl.newMemberOverload(
                      "its_size", SimpleType.DOUBLE, SimpleType.STRING)))
          .addFunctionBindings(
              CelFunctionBinding.from("size_of", String.class, CelWhere::size),
              CelFunctionBinding.from("its_size", String.class, CelWhere::size))
          .setResultType(SimpleType.BOOL)
          .build();

  private final WhereSyntax syntax;
  private final Consumer<String> warnings;
  private final Supplier<Optional<Where>> inVersion3 = Suppliers.memoize(this::readAsVersion3);
  private final Set<String> fields = new TreeSet<>();
  private final CelRuntime.Program program;
  private boolean readsThis;

  CelWhere(Yaml node, Consumer<String> warnings) {
    syntax = new WhereSyntax(node);
    this.warnings = warnings;
    try {
      CelMutableAst tree = CelMutableAst.fromCelAst(CEL.parse(node.text()).getAst());
      adapt(tree.expr());
      program = CEL.createProgram(CEL.check(tree.toParsedAst()).getAst());
    } catch (CelValidationException e) {
      throw syntax.mistake(e.getErrors().get(0).getMessage().replace(SIZE, "size"));
    } catch (CelEvaluationException e) {
      throw syntax.mistake("" + e.getMessage());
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
  public Map<String, Set<String>> constants() {
    return inVersion3.get().map(Where::constants).orElse(Map.of());
  }

  @Override
  public boolean readsThis() {
    return readsThis;
  }

  @Override
  public Fit test(Fields judged, Fields other) {
    try {
      return program.eval(Map.of("this", judged.guessed(), "that", other.guessed()))
              instanceof Boolean holds
          ? holds ? Fit.YES : Fit.NO
          : Fit.MISFIT;
    } catch (CelEvaluationException e) {
      return e.getErrorCode() == CelErrorCode.ATTRIBUTE_NOT_FOUND ? Fit.NO : Fit.MISFIT;
    }
  }

  @Override
  public boolean differsInVersion3(Fields judged, Fields other, Fit found) {
    return inVersion3
        .get()
        .filter(later -> (later.test(judged, other) == Fit.YES) != (found == Fit.YES))
        .isPresent();
  }

  private Optional<Where> readAsVersion3() {
    try {
      return Optional.of(new ExactWhere(syntax.node(), FieldTypes.UNDECLARED));
    } catch (BadInputException refusedThere) {
      return Optional.empty();
    }
  }

  /** Makes every number a double, notes the fields, and refuses what could only fail later. */
  private void adapt(CelMutableExpr expression) {
    switch (expression.getKind()) {
      case CONSTANT -> expression.setConstant(asDouble(expression.constant()));
      case SELECT -> noteField(expression.select().operand(), expression.select().field());
      case LIST -> expression.list().elements().forEach(this::adapt);
      case CALL -> adapt(expression.call());
      case IDENT -> throw syntax.noField(expression.ident().name());
      default -> throw syntax.mistake("it may hold no maps or objects");
    }
  }

  private void adapt(CelMutableCall call) {
    String function = call.function();
    List<CelMutableExpr> arguments = call.args();
    if (function.equals(WhereSyntax.INDEX)) {
      noteField(
          arguments.get(0),
          syntax.literal(constantIn(arguments.get(1)), "the name between [ and ]"));
      return;
    }
    syntax.requireAvailable(function);
    if (function.equals("matches") && !arguments.isEmpty()) {
      CelMutableExpr pattern = arguments.get(arguments.size() - 1);
      pattern.setConstant(CelConstant.ofValue(syntax.pattern(constantIn(pattern)).pattern()));
    } else if (Set.of("_==_", "_!=_", "@in").contains(function)) {
      warnOfQuotedValue(arguments);
    } else if (function.equals("size")) {
      call.setFunction(SIZE);
    }
    call.target().ifPresent(this::adapt);
    arguments.forEach(this::adapt);
  }

  private void noteField(CelMutableExpr owner, String field) {
    readsThis |= syntax.isThis(owner.getKind() == Kind.IDENT ? owner.ident().name() : "");
    fields.add(field);
  }

  private void warnOfQuotedValue(List<CelMutableExpr> compared) {
    if (compared.stream()
        .anyMatch(
            side ->
                side.getKind() == Kind.SELECT
                    || (side.getKind() == Kind.CALL
                        && side.call().function().equals(WhereSyntax.INDEX)))) {
      compared.stream()
          .flatMap(
              side ->
                  side.getKind() == Kind.LIST ? side.list().elements().stream() : Stream.of(side))
          .filter(
              side ->
                  side.getKind() == Kind.CONSTANT
                      && side.constant().getKind() == CelConstant.Kind.STRING_VALUE)
          .map(side -> side.constant().stringValue())
          .filter(text -> !(FieldValues.typed(text) instanceof String))
          .findFirst()
          .ifPresent(
              text ->
                  warnings.accept(
                      "%s: no field equals the text \"%s\", since version 2 reads such a value as a number or a boolean; with version: 3 it is compared as it is written"
                          .formatted(place(), text)));
    }
  }

  private static @Nullable CelConstant constantIn(CelMutableExpr expression) {
    return expression.getKind() == Kind.CONSTANT ? expression.constant() : null;
  }

  private static CelConstant asDouble(CelConstant constant) {
    return switch (constant.getKind()) {
      case INT64_VALUE -> CelConstant.ofValue((double) constant.int64Value());
      case UINT64_VALUE -> CelConstant.ofValue(constant.uint64Value().doubleValue());
      default -> constant;
    };
  }

  private static Object size(String text) {
    return (double) text.codePointCount(0, text.length());
  }
}
