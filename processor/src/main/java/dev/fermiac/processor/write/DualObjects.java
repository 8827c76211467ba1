package dev.fermiac.processor.write;

import com.google.common.collect.Lists;
import com.palantir.javapoet.CodeBlock;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Type;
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
      Expr argument = ask.argument();
      Duals.Dual x =
          argument.type().finite()
              ? new Duals.Dual(duals.printer.encoded(argument), CodeBlock.of("0"))
              : duals.of(argument, out);
      return duals.returned(
          ask.type(),
          CodeBlock.of(
              "tape.laws().$L($L, $L, $L, $L)",
              ask.method(),
              law.value(),
              law.tapeIndex(),
              x.value(),
              x.tapeIndex()),
          out);
    }
    Duals.Dual law =
        new Duals.Dual(
            duals.hold(Api.LAW, CodeBlock.of("arena.law()"), out),
            duals.hold(Api.LAW_TAPE_INDICES, CodeBlock.of("tape.lawTapeIndices()"), out));
    into(law, expr, out);
    return law;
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

  void into(Duals.Dual target, Expr distribution, CodeBlock.Builder out) {
    if (distribution instanceof Expr.Truncated cut) {
      into(target, cut.distribution(), out);
      Duals.Dual lo = duals.of(cut.lo(), out);
      Duals.Dual hi = duals.of(cut.hi(), out);
      out.add(
          "$L.truncate($L.truncate($L, $L), $L, $L, $L, $L);\n",
          target.tapeIndex(),
          target.value(),
          lo.value(),
          hi.value(),
          lo.value(),
          lo.tapeIndex(),
          hi.value(),
          hi.tapeIndex());
      return;
    }
    if (!(distribution instanceof Expr.Dist dist)) {
      Duals.Dual other = duals.of(distribution, out);
      out.add(
          "$L.setTo($L);\n$L.setTo($L);\n",
          target.value(),
          other.value(),
          target.tapeIndex(),
          other.tapeIndex());
      return;
    }
    List<Duals.Dual> parameters =
        dist.children().stream().map(parameter -> duals.of(parameter, out)).toList();
    CodeBlock values = parameters.stream().map(Duals.Dual::value).collect(CodeBlock.joining(", "));
    List<CodeBlock> tapeIndices =
        new ArrayList<>(Lists.transform(parameters, Duals.Dual::tapeIndex));
    tapeIndices.addAll(
        Collections.nCopies(
            (dist.scalar() ? 3 : 2) - tapeIndices.size(),
            CodeBlock.of(dist.scalar() ? "0" : "null")));
    CodeBlock set = ExpressionPrinter.set(target.value(), dist, values);
    out.add(
        dist.scalar() ? "$2L.set($1L, $3L);\n" : "$1L;\n$2L.set($3L);\n",
        set,
        target.tapeIndex(),
        CodeBlock.join(tapeIndices, ", "));
  }
}
