package dev.fermiac.processor.check;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.fermiac.dsl.Cpt;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import dev.fermiac.spi.family.Range;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** A {@code @Cpt} has one row of probabilities for each combination of finite parents. */
final class TableRule {
  /** Room for thirds written to six places. A table in code can say 1.0 / 3. */
  private static final double TOLERANCE = 1e-5;

  private TableRule() {}

  static void check(ModelSpec spec, Report report) {
    for (Member member : spec.members(Role.TABLE)) {
      List<Member.Parameter> parents =
          member.parameters().stream().filter(p -> !spec.isIndex(p)).toList();
      boolean finite = true;
      for (Member.Parameter parent : parents) {
        if (parent.type() == null || !parent.type().finite()) {
          finite = false;
          report.error(
              parent.element(),
              "A @Cpt needs boolean or enum parents, but "
                  + parent.name()
                  + " is "
                  + parent.element().asType()
                  + ". Use @Variable with a body");
        }
      }
      if (finite && member.wellTyped()) {
        checkEntries(member, parents, report);
      }
    }
  }

  private static void checkEntries(Member member, List<Member.Parameter> parents, Report report) {
    double[] table;
    try {
      table = member.method().getAnnotation(Cpt.class).value();
    } catch (RuntimeException e) {
      report.error(
          member.method(), "The table of " + member.name() + " must be a list of constant numbers");
      return;
    }
    int states = member.value().states();
    double rows =
        parents.stream()
            .mapToDouble(p -> requireNonNull(p.type()).states())
            .reduce(1, (a, b) -> a * b);
    if (table.length != rows * states) {
      report.error(
          member.method(),
          "The table of "
              + member.name()
              + " has "
              + table.length
              + " entries, but needs "
              + Range.show(rows * states)
              + ": "
              + states
              + " probabilities for each of the "
              + Range.show(rows)
              + " combinations of its parents");
      return;
    }
    for (int row = 0; row < rows; row++) {
      double[] entries = Arrays.copyOfRange(table, row * states, (row + 1) * states);
      double sum = Arrays.stream(entries).sum();
      boolean valid = Arrays.stream(entries).allMatch(p -> p >= 0);
      if (!valid || !(Math.abs(sum - 1) <= TOLERANCE)) {
        report.error(
            member.method(),
            "In the table of "
                + member.name()
                + ", row "
                + (row + 1)
                + describe(parents, row)
                + " is "
                + Arrays.toString(entries)
                + ", which sums to "
                + (float) sum
                + ". Each row must "
                + (valid ? "sum to 1" : "hold probabilities, none of them negative"));
        return;
      }
    }
  }

  private static String describe(List<Member.Parameter> parents, int row) {
    Deque<String> parts = new ArrayDeque<>();
    for (Member.Parameter parent : Lists.reverse(parents)) {
      Type type = requireNonNull(parent.type());
      int state = row % type.states();
      row /= type.states();
      parts.addFirst(
          parent.name()
              + " = "
              + (type instanceof Type.Enumeration e
                  ? e.constants().get(state)
                  : String.valueOf(state == 1)));
    }
    return parts.isEmpty() ? "" : " (" + String.join(", ", parts) + ")";
  }
}
