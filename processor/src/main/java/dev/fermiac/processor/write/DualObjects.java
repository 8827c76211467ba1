package dev.fermiac.processor.write;

import com.palantir.javapoet.CodeBlock;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.spi.family.Law;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The part of {@link Duals} that deals with arrays and distributions. */
final class DualObjects {
  private final Duals duals;

  DualObjects(Duals duals) {
    this.duals = duals;
  }

  Duals.Dual of(Expr expr, CodeBlock.Builder out) {
    if (expr instanceof Expr.NewArray array) {
      return allocate(
          array.type(),
          array.children().stream().map(length -> duals.plain(length, out)).toList(),
          out);
    }
    if (expr instanceof Expr.ArrayLiteral array) {
      List<Duals.Dual> elements =
          array.children().stream().map(element -> duals.of(element, out)).toList();
      Duals.Dual made = allocate(array.type(), List.of(CodeBlock.of("$L", elements.size())), out);
      for (int k = 0; k < elements.size(); k++) {
        Duals.assign(
            CodeBlock.of("$L[$L]", made.value(), k),
            CodeBlock.of("$L[$L]", made.tapeIndex(), k),
            elements.get(k),
            out);
      }
      return made;
    }
    if (expr instanceof Expr.Call call) {
      Duals.Dual terms = duals.of(call.children().get(0), out);
      return duals.returned(
          call.type(),
          CodeBlock.of("tape.logSumExp($L, $L)", terms.value(), terms.tapeIndex()),
          out);
    }
    if (expr instanceof Expr.Ask ask) {
      Duals.Dual law = duals.of(ask.distribution(), out);
      List<CodeBlock> arguments = new ArrayList<>(List.of(law.value()));
      for (Expr argument : ask.arguments()) {
        Duals.Dual x =
            argument.type().finite()
                ? new Duals.Dual(duals.printer.encoded(argument), CodeBlock.of("0"))
                : duals.of(argument, out);
        arguments.add(CodeBlock.of("$L, $L", x.value(), x.tapeIndex()));
      }
      return duals.returned(
          ask.type(),
          CodeBlock.of("tape.laws().$L($L)", ask.method(), CodeBlock.join(arguments, ", ")),
          out);
    }
    CodeBlock law = duals.hold(Api.LAW, CodeBlock.of("arena.law()"), out);
    into(law, expr, out);
    return new Duals.Dual(law, Duals.constant(expr.type()));
  }

  private Duals.Dual allocate(Type type, List<CodeBlock> lengths, CodeBlock.Builder out) {
    CodeBlock made;
    if (type.rank() <= 2) {
      made =
          CodeBlock.of(
              "arena.$L($L)",
              type.rank() == 1 ? "doubles" : lengths.size() == 1 ? "rows" : "matrix",
              CodeBlock.join(lengths, ", "));
    } else {
      made =
          CodeBlock.of(
              "new double[$L]$L",
              CodeBlock.join(lengths, "]["),
              "[]".repeat(type.rank() - lengths.size()));
    }
    return new Duals.Dual(
        duals.hold(Api.name(type), made, out), duals.hold(Api.name(type), made, out));
  }

  void into(CodeBlock law, Expr distribution, CodeBlock.Builder out) {
    if (!(distribution instanceof Expr.Dist dist)) {
      CodeBlock other = duals.of(distribution, out).value();
      out.add("$L.setTo($L);\n", law, other);
      return;
    }
    List<CodeBlock> arguments = new ArrayList<>();
    List<CodeBlock> tapeIndices = new ArrayList<>();
    for (Expr child : dist.children()) {
      Duals.Dual dual = duals.of(child, out);
      boolean paired = !dist.scalar() && child.type().base() == Type.Basic.DOUBLE;
      arguments.add(paired ? CodeBlock.of("$L, $L", dual.value(), dual.tapeIndex()) : dual.value());
      tapeIndices.add(dual.tapeIndex());
    }
    out.add(duals.printer.set(law, dist, arguments));
    if (dist.scalar()) {
      tapeIndices.addAll(Collections.nCopies(Law.MOST_SET - tapeIndices.size(), CodeBlock.of("0")));
      out.add(".taped($L)", CodeBlock.join(tapeIndices, ", "));
    }
    out.add(";\n");
  }
}
