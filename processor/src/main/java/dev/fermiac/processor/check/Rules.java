package dev.fermiac.processor.check;

import dev.fermiac.dsl.Model;
import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.model.Hierarchy;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/** Applies every rule, so that one mistake does not hide the next. */
public final class Rules {
  private Rules() {}

  public static void checkDeclarations(ModelSpec spec, Elements elements, Report report) {
    ClassRule.check(spec, elements, report);
    MethodRule.check(spec, report);
    ResultRule.check(spec, report);
    ParameterRule.check(spec, report);
    CycleRule.check(spec, report);
    TableRule.check(spec, report);
    DataRule.check(spec, report);
    ProposalRule.check(spec, report);
    OrderedRule.check(spec, report);
    TimeRule.check(spec, report);
    SizeRule.check(spec, report);
    UnusedDataRule.check(spec, report);
  }

  public static void checkBodies(ModelSpec spec, Bodies bodies, Report report) {
    ConstantRule.check(bodies, report);
    PurityRule.check(bodies, report);
    AtomRule.check(spec, bodies, report);
    ReadabilityRule.check(spec, bodies, report);
  }

  public static void checkNetwork(TypeElement type, Report report) {
    ClassRule.checkReachable(type, report);
    if (type.getKind() != ElementKind.INTERFACE || type.getAnnotation(Model.class) != null) {
      report.error(type, "@Network goes on an empty interface, without @Model");
    }
    type.getEnclosedElements().stream()
        .filter(member -> !Role.of(member).isEmpty())
        .forEach(
            member ->
                report.error(
                    member,
                    "A @Network takes all its variables from its file. Remove "
                        + member.getSimpleName()));
  }

  /** Reports an annotated method that no model can ever include. */
  public static void checkStray(Element method, Report report) {
    TypeElement owner = Hierarchy.owner(method);
    boolean inheritable =
        !owner.getModifiers().contains(Modifier.FINAL) && owner.getKind() != ElementKind.RECORD;
    if (!inheritable && owner.getAnnotation(Model.class) == null) {
      report.error(
          method,
          method.getSimpleName()
              + " is annotated, but "
              + owner.getSimpleName()
              + " is not a model. Add @Model to it");
    }
  }
}
