package dev.fermiac.processor.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Routine;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fetches a method's indices and parents from the frame, and only those that its code uses. */
final class Parents {
  private final ExpressionPrinter printer;
  private final Map<Local, Integer> indices = new HashMap<>();
  private final Map<Local, Integer> arguments = new HashMap<>();
  private final Set<Local> inputs = new HashSet<>();
  private final Map<Local, CodeBlock> fetched = new LinkedHashMap<>();
  private @Nullable Local self;

  Parents(ModelSpec spec, Member member, Routine routine, ExpressionPrinter printer) {
    this.printer = printer;
    for (int k = 0; k < routine.parameters().size(); k++) {
      Local local = routine.parameters().get(k);
      Member source = spec.source(member.parameters().get(k));
      Map<Local, Integer> positions = source.role() == Role.PLATE ? indices : arguments;
      positions.put(local, positions.size());
      printer.name(local);
      if (source.role() == Role.INPUT) {
        inputs.add(local);
      } else if (source.equals(member) && spec.plates(member).size() == 1) {
        self = local;
      }
    }
  }

  /** Returns the parameters that differ between particles. */
  List<Local> varying() {
    return arguments.keySet().stream().filter(local -> !inputs.contains(local)).toList();
  }

  /** Returns whether this is the method's own array, of which only lower indices exist yet. */
  boolean isSelf(Expr expr) {
    return expr instanceof Expr.Read read && read.local().equals(self);
  }

  int position(Expr parent) {
    return requireNonNull(arguments.get(((Expr.Read) parent).local()));
  }

  static String accessor(Type scalar) {
    return scalar == Type.Basic.DOUBLE ? "reals" : "ints";
  }

  static TypeName columnType(Type scalar) {
    return ArrayTypeName.of(scalar == Type.Basic.DOUBLE ? TypeName.DOUBLE : TypeName.INT);
  }

  /** Prints a parameter's value for a particle, or returns null for any other local. */
  @Nullable CodeBlock read(Local local, String particle) {
    String name = printer.name(local);
    Type type = local.type();
    if (indices.containsKey(local)) {
      fetched.put(local, CodeBlock.of("int $L = frame.index($L);\n", name, indices.get(local)));
      return CodeBlock.of("$L", name);
    }
    Integer position = arguments.get(local);
    if (position == null) {
      return null;
    }
    CodeBlock source =
        CodeBlock.of("frame.$L($L)", type.rank() > 0 ? "arrays" : accessor(type), position);
    if (inputs.contains(local)) {
      fetched.put(
          local,
          CodeBlock.of(
              "$T $L = $L;\n", Api.name(type), name, value(CodeBlock.of("$L[0]", source), type)));
      return CodeBlock.of("$L", name);
    }
    fetched.put(
        local,
        CodeBlock.of(
            "$T $L = $L;\n",
            type.rank() > 0 ? ArrayTypeName.of(Object.class) : columnType(type),
            name,
            source));
    return value(CodeBlock.of("$L[$L]", name, particle), type);
  }

  private CodeBlock value(CodeBlock entry, Type type) {
    return type.rank() > 0
        ? CodeBlock.of("(($T) $L)", Api.name(type), entry)
        : printer.decoded(entry, type);
  }

  CodeBlock declarations() {
    return CodeBlock.join(fetched.values(), "");
  }
}
