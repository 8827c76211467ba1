package dev.fermiac.processor.write;

import com.palantir.javapoet.CodeBlock;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Type;
import java.util.List;

/** Prints new arrays, which are constants or borrowed from the arena wherever they can be. */
final class ArrayPrinter {
  /** A longer initializer would nest too deeply for javac. */
  private static final int MOST_BORROWED_ELEMENTS = 64;

  private final ExpressionPrinter printer;
  private final KernelMembers members;

  ArrayPrinter(ExpressionPrinter printer, KernelMembers members) {
    this.printer = printer;
    this.members = members;
  }

  /** Prints the reading of an element, so that a bad index names the field or local. */
  static CodeBlock element(Expr.Index element, CodeBlock array, CodeBlock index) {
    Expr root = element.root();
    String name =
        root instanceof Expr.Data data
            ? data.field().getSimpleName().toString()
            : root instanceof Expr.Read read ? read.local().name() : null;
    if (name == null || !(element.type().scalarValue() || element.type().rank() > 0)) {
      return CodeBlock.of("$L[$L]", array, index);
    }
    return CodeBlock.of(
        "$T.at($L, $L, $S)",
        Api.INDEXING,
        array,
        index,
        element.array() instanceof Expr.Index ? "a row of " + name : name);
  }

  private static boolean borrowable(Type array) {
    return array.rank() == 1 && array.base().scalarValue() && array.base() instanceof Type.Basic;
  }

  CodeBlock newArray(Type type, List<Expr> lengths) {
    if (type.rank() == 2 && lengths.size() == 2 && type.base() == Type.Basic.DOUBLE) {
      return CodeBlock.of("$L.matrix($L)", printer.arena(), printer.list(lengths));
    }
    if (borrowable(type)) {
      return CodeBlock.of(
          "$L.$Ls($L)", printer.arena(), type.base(), printer.print(lengths.get(0)));
    }
    CodeBlock sized =
        lengths.stream()
            .map(length -> CodeBlock.of("[$L]", printer.print(length)))
            .collect(CodeBlock.joining(""));
    return CodeBlock.of(
        "new $T$L$L", Api.name(type.base()), sized, "[]".repeat(type.rank() - lengths.size()));
  }

  CodeBlock arrayLiteral(Expr.ArrayLiteral array) {
    List<Expr> elements = array.children();
    if (members.neverChanged(array.type())
        && array.all().stream().allMatch(Literals::partOfConstant)) {
      return members.field(
          array, "constants", Api.name(array.type()), Literals.array(array, printer::print));
    }
    boolean rows = array.type().rank() == 2 && array.type().base() == Type.Basic.DOUBLE;
    if (!(rows || borrowable(array.type())) || elements.size() > MOST_BORROWED_ELEMENTS) {
      return CodeBlock.of("new $T {$L}", Api.name(array.type()), printer.list(elements));
    }
    CodeBlock filled =
        CodeBlock.of(
            "$L.$Ls($L)", printer.arena(), rows ? "row" : array.type().base(), elements.size());
    for (int k = 0; k < elements.size(); k++) {
      filled =
          CodeBlock.of("$T.with($L, $L, $L)", Api.ARENA, filled, k, printer.print(elements.get(k)));
    }
    return filled;
  }
}
