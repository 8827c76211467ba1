package dev.fermiac.processor.write;

import com.google.common.collect.Lists;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.NameAllocator;
import dev.fermiac.processor.ir.Expr;
import dev.fermiac.processor.ir.Local;
import dev.fermiac.processor.ir.Syntax;
import dev.fermiac.processor.ir.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Prints one method's expressions as Java, with arrays and distributions borrowed from an arena.
 */
final class ExpressionPrinter {
  final StatementPrinter statements = new StatementPrinter(this);
  private final KernelMembers members;
  private final ArrayPrinter arrays;
  private final NameAllocator names;
  private final Map<String, Integer> timesWanted = new HashMap<>();
  private final Map<Local, String> localNames = new HashMap<>();
  private Function<Expr, @Nullable CodeBlock> substitute = expr -> null;
  private @Nullable Duals duals;
  private int arenaUses;
  private int temporaries;

  private boolean namesArrays = true;

  ExpressionPrinter(KernelMembers members) {
    this.members = members;
    arrays = new ArrayPrinter(this, members);
    names = members.locals();
  }

  /** Lets a caller print some expressions its own way, as primaries. */
  void substitute(Function<Expr, @Nullable CodeBlock> substitute) {
    this.substitute = substitute;
  }

  /** Makes the code tell a tracer of its guards. */
  void recordWith(Duals duals) {
    this.duals = duals;
  }

  String fresh(String wanted) {
    String base = wanted.isEmpty() || wanted.equals("_") ? "unused" : wanted;
    int uses = timesWanted.merge(base, 1, Integer::sum);
    return names.newName(uses == 1 ? base : base + uses);
  }

  /** Returns a fresh name for one of many temporaries. */
  String numbered(String prefix) {
    return fresh(prefix + ++temporaries);
  }

  String name(Local local) {
    return localNames.computeIfAbsent(local, each -> fresh(each.name()));
  }

  /** Gives a local a new name from here on, and returns the old one. */
  String rename(Local local) {
    String old = name(local);
    localNames.remove(local);
    return old;
  }

  int arenaUses() {
    return arenaUses;
  }

  String arena() {
    arenaUses++;
    return "arena";
  }

  CodeBlock print(Expr expr) {
    return print(expr, -1);
  }

  CodeBlock primary(Expr expr) {
    return print(expr, Precedence.PRIMARY);
  }

  CodeBlock list(List<Expr> expressions) {
    return expressions.stream().map(this::print).collect(CodeBlock.joining(", "));
  }

  /** Prints a value as the number that a column holds. */
  CodeBlock encoded(Expr expr) {
    if (expr.type() == Type.Basic.BOOLEAN) {
      return CodeBlock.of("$L ? 1 : 0", print(expr, 0));
    }
    return expr.type().finite() ? CodeBlock.of("$L.ordinal()", primary(expr)) : print(expr);
  }

  /** Prints a column's number as a value. */
  CodeBlock decoded(CodeBlock number, Type type) {
    if (type instanceof Type.Enumeration states) {
      return CodeBlock.of("$L[$L]", members.enumValues(states), number);
    }
    return type == Type.Basic.BOOLEAN ? CodeBlock.of("($L != 0)", number) : number;
  }

  private CodeBlock print(Expr expr, int context) {
    CodeBlock own = substitute.apply(expr);
    if (own != null) {
      return own;
    }
    if (duals != null) {
      Guard guard = duals.activity.guard(expr);
      if (guard != null) {
        return guard.print(bare(expr), duals);
      }
    }
    return Precedence.of(expr) < context ? CodeBlock.of("($L)", bare(expr)) : bare(expr);
  }

  private CodeBlock bare(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return Literals.print(literal);
    } else if (expr instanceof Expr.Read read) {
      return CodeBlock.of("$L", name(read.local()));
    } else if (expr instanceof Expr.Data data) {
      return members.data(data);
    } else if (expr instanceof Expr.EnumValues values) {
      return members.neverChanged(values.type())
          ? members.enumValues(values.enumeration())
          : CodeBlock.of("$L.values()", Obscuring.owner(values.enumeration().name()));
    } else if (expr instanceof Expr.Operation operation) {
      return operation(operation);
    } else if (expr instanceof Expr.Conditional c) {
      return CodeBlock.of(
          "$L ? $L : $L", print(c.condition(), 0), print(c.then(), 0), print(c.otherwise(), 0));
    } else if (expr instanceof Expr.Cast cast) {
      return CodeBlock.of("($T) $L", Api.name(cast.type()), primary(cast.operand()));
    } else if (expr instanceof Expr.Index index) {
      return namesArrays
          ? ArrayPrinter.element(index, primary(index.array()), print(index.index()))
          : target(index);
    } else if (expr instanceof Expr.Measure measure) {
      return CodeBlock.of(
          measure.operand().type().finite() ? "$L.ordinal()" : "$L.length",
          primary(measure.operand()));
    } else if (expr instanceof Expr.NewArray array) {
      return arrays.newArray(array.type(), array.children());
    } else if (expr instanceof Expr.ArrayLiteral array) {
      return arrays.arrayLiteral(array);
    } else if (expr instanceof Expr.Assign assign) {
      return assignment(assign);
    } else if (expr instanceof Expr.Switch choice) {
      return statements.cases(choice.cases(), true);
    }
    return call(expr);
  }

  private CodeBlock operation(Expr.Operation operation) {
    Expr last = Syntax.last(operation.children());
    int level = Precedence.of(operation);
    return level == Precedence.UNARY
        ? CodeBlock.of("$L$L", operation.operator(), primary(last))
        : CodeBlock.of(
            "$L $L $L",
            print(operation.children().get(0), level),
            operation.operator(),
            print(last, level + 1));
  }

  /** Prints plain indices from now on, for code whose failures another method explains. */
  ExpressionPrinter withPlainIndices() {
    namesArrays = false;
    return this;
  }

  /** Prints a local or an element that is being assigned. */
  CodeBlock target(Expr target) {
    return target instanceof Expr.Index element
        ? CodeBlock.of("$L[$L]", primary(element.array()), print(element.index()))
        : print(target);
  }

  private CodeBlock assignment(Expr.Assign assign) {
    CodeBlock target = target(assign.target());
    if (assign.value() != null) {
      return CodeBlock.of("$L $L $L", target, assign.operator(), print(assign.value()));
    }
    return assign.postfix()
        ? CodeBlock.of("$L$L", target, assign.operator())
        : CodeBlock.of("$L$L", assign.operator(), target);
  }

  private CodeBlock call(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return CodeBlock.of("$T.$L($L)", call.owner(), call.name(), list(call.children()));
    }
    if (expr instanceof Expr.Helper call) {
      return CodeBlock.of(
          "$L($L$L$L)",
          members.helper(call.method()),
          arena(),
          call.children().isEmpty() ? "" : ", ",
          list(call.children()));
    }
    if (expr instanceof Expr.Ask ask) {
      // The spare law serves if nothing else can set it before this one is asked.
      boolean alone =
          ask.all().stream()
                  .filter(each -> each instanceof Expr.Dist || each instanceof Expr.Helper)
                  .count()
              == 1;
      boolean made =
          ask.distribution() instanceof Expr.Dist && substitute.apply(ask.distribution()) == null;
      CodeBlock law =
          made && alone
              ? into(CodeBlock.of("$L.spare()", arena()), ask.distribution())
              : primary(ask.distribution());
      return CodeBlock.of(
          "$L$L.$L($L)",
          ask.type() == Type.Basic.INT ? "(int) " : "",
          law,
          ask.method(),
          ask.arguments().stream().map(this::encoded).collect(CodeBlock.joining(", ")));
    }
    if (expr instanceof Expr.Foreign call && !(call.type() instanceof Type.Distribution)) {
      return foreign(call);
    }
    return into(CodeBlock.of("$L.law()", arena()), expr);
  }

  private CodeBlock foreign(Expr.Foreign call) {
    return CodeBlock.of("$L($L)", members.callee(call.method()), list(call.children()));
  }

  /** Prints a call that makes a law describe a distribution. */
  CodeBlock into(CodeBlock law, Expr distribution) {
    if (substitute.apply(distribution) == null) {

      if (distribution instanceof Expr.Dist dist) {
        return set(law, dist, Lists.transform(dist.children(), this::print));
      }
      if (distribution instanceof Expr.Foreign call) {
        return CodeBlock.of("$L.setTo($L)", law, foreign(call));
      }
    }
    return CodeBlock.of("$L.setTo($L)", law, print(distribution));
  }

  /** Prints the call that gives a law a family, with the arguments for each child. */
  CodeBlock set(CodeBlock law, Expr.Dist dist, List<CodeBlock> arguments) {
    CodeBlock family = members.family(dist);
    if (dist.scalar()) {
      return CodeBlock.of("$L.set($L, $L)", law, family, CodeBlock.join(arguments, ", "));
    }
    CodeBlock.Builder code = CodeBlock.builder().add("$L.begin($L)", law, family);
    for (int k = 0; k < arguments.size(); k++) {
      code.add(
          ".$L($L)",
          dist.children().get(k).type() instanceof Type.Distribution ? "part" : "with",
          arguments.get(k));
    }
    Type value = dist.type().value();
    return code.add(".end($L)", value instanceof Type.Enumeration ? value.states() : "").build();
  }
}
