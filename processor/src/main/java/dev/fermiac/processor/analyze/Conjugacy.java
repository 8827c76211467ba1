package dev.fermiac.processor.analyze;

import static java.util.Objects.requireNonNull;

import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.body.Body;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.processor.model.Member;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import dev.fermiac.spi.family.Family;
import dev.fermiac.spi.family.Link;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is proved about one variable's distribution.
 *
 * @param proper whether it is certain to integrate to 1
 * @param gaussian whether it is always normal, or always flat
 * @param links the variables on which it depends in a conjugate form
 */
public record Conjugacy(boolean proper, boolean gaussian, List<Claim> links) {
  /**
   * One such dependence.
   *
   * @param kind the name of a constant of the runtime's {@code Link}
   * @param affecting the variables and inputs on which a mean's coefficient may depend
   */
  public record Claim(String variable, String kind, List<String> affecting) {}

  /** Beyond this many variables in one value, nothing is claimed, so that analysis stays quick. */
  private static final int MOST_VARIABLES = 200;

  private static final String UNTRACKED = "";

  /** Analyzes each variable that has a body. */
  public static Map<Member, Conjugacy> of(ModelSpec spec, Bodies bodies) {
    Map<Member, Dependence> values = new HashMap<>();
    Map<Member, Conjugacy> proved = new HashMap<>();
    for (Member member : spec.ordered()) {
      Body body = bodies.byMember().get(member);
      Role role = (member.role() == Role.PREVIOUS ? spec.subject(member) : member).role();
      boolean real = member.value().base() == Type.Basic.DOUBLE && role.random();
      // A derived value is not followed into itself or the past, or if it differs at the first
      // step.
      values.put(
          member,
          role == Role.DERIVED
              ? Dependence.of(UNTRACKED, Form.OTHER)
              : Dependence.of(member.name(), real ? Form.IDENTITY : Form.OTHER));
      boolean twofold = role == Role.DERIVED && spec.initial(member) != null;
      if (body == null || twofold || !(member.role().random() || member.role() == Role.DERIVED)) {
        continue;
      }
      // A store could carry anything anywhere, through another name for the same array.
      boolean stores = body.storesElements();
      List<Dependence> arguments =
          member.parameters().stream()
              .map(p -> values.getOrDefault(spec.source(p), Dependence.CONSTANT))
              .toList();
      Dependence all = arguments.stream().reduce(Dependence.CONSTANT, Dependence::or).opaque();
      DependenceAnalysis shapes =
          new DependenceAnalysis(
              body,
              all.forms().size() > MOST_VARIABLES
                  ? Collections.nCopies(arguments.size(), Dependence.of(UNTRACKED, Form.OTHER))
                  : arguments);
      if (member.role() == Role.DERIVED) {
        values.put(
            member,
            stores
                ? all
                : shapes
                    .result()
                    .map(form -> member.value().base() == Type.Basic.DOUBLE ? form : Form.OTHER));
      } else {
        proved.put(member, of(shapes.alternatives(), stores || all.forms().containsKey(UNTRACKED)));
      }
    }
    return proved;
  }

  private static Conjugacy of(
      List<DependenceAnalysis.Alternative> alternatives, boolean untracked) {
    List<DependenceAnalysis.Alternative> arms =
        alternatives.stream().filter(each -> !each.control()).toList();
    boolean proper = arms.stream().allMatch(DependenceAnalysis.Alternative::proper);
    Family only =
        arms.stream().map(DependenceAnalysis.Alternative::family).distinct().count() == 1
            ? arms.get(0).family()
            : null;
    boolean gaussian =
        only != null && (only.gaussian() || (!only.normalized() && !only.discrete()));
    Dependence all =
        alternatives.stream()
            .flatMap(each -> each.parameters().stream())
            .reduce(Dependence.CONSTANT, Dependence::or);
    // Which arm is taken can change a coefficient, as can whatever the mean is not affine in.
    Dependence means =
        alternatives.stream()
            .flatMap(each -> each.parameters().stream().limit(1))
            .reduce(Dependence.CONSTANT, Dependence::or);
    List<Claim> links = new ArrayList<>();
    for (String variable :
        untracked || all.forms().containsKey(UNTRACKED) ? Set.<String>of() : all.forms().keySet()) {
      Set<String> kinds =
          alternatives.stream()
              .flatMap(each -> link(each, variable).stream())
              .collect(Collectors.toSet());
      String kind = kinds.iterator().next();
      if (kinds.size() == 1 && !kind.isEmpty()) {
        links.add(
            new Claim(variable, kind, kind.equals("MEAN") ? means.affecting(variable) : List.of()));
      }
    }
    return new Conjugacy(proper, gaussian, links);
  }

  /**
   * Returns nothing if the variable does not appear, and an empty name if it does in no known form.
   */
  private static Optional<String> link(
      DependenceAnalysis.Alternative alternative, String variable) {
    List<Dependence> parameters = alternative.parameters();
    int[] uses =
        IntStream.range(0, parameters.size())
            .filter(k -> parameters.get(k).forms().containsKey(variable))
            .toArray();
    if (uses.length != 1) {
      return uses.length == 0 ? Optional.empty() : Optional.of("");
    }
    Form form = requireNonNull(parameters.get(uses[0]).forms().get(variable));
    Link role = alternative.role(uses[0]);
    Link link = role == null ? null : linkOf(role, form);
    return Optional.of(link == null ? "" : link.name());
  }

  /**
   * Returns the link that a parameter with a role has to a variable on which it depends in this
   * form.
   */
  private static @Nullable Link linkOf(Link role, Form form) {
    return switch (role) {
      case MEAN -> form.affine() ? role : null;
      case SD ->
          form.isPower(1)
              ? role
              : form.isPower(0.5) ? Link.VARIANCE : form.isPower(-0.5) ? Link.PRECISION : null;
      case RATE -> form.isPower(1) ? role : null;
      default -> form.equals(Form.IDENTITY) ? role : null;
    };
  }
}
