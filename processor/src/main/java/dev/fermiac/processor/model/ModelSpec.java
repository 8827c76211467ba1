package dev.fermiac.processor.model;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.fermiac.processor.ir.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** A model's class and annotated methods, and how their names tie them together. */
public final class ModelSpec {
  private final TypeElement type;
  private final List<Member> members;
  private final Map<String, Member> named = new LinkedHashMap<>();

  private final Map<String, Member> initials = new HashMap<>();
  private final Set<Member> stepped = new HashSet<>();

  public ModelSpec(TypeElement type, List<Member> members) {
    this.type = type;
    this.members = List.copyOf(members);
    members.stream().filter(Member::nameable).forEach(m -> named.putIfAbsent(m.name(), m));
    for (Member member : members) {
      member.parameters().forEach(parameter -> imply(member, parameter));
      if (member.initialOf() != null) {
        initials.putIfAbsent(member.initialOf(), member);
      }
    }
    findStepped();
  }

  private void imply(Member user, Member.Parameter parameter) {
    Member subject = find(parameter.subject());
    if (parameter.isStep()) {
      named.putIfAbsent(
          Member.STEP,
          new Member(Member.STEP, user.method(), Role.INPUT, Type.Basic.INT, List.of()));
    } else if (parameter.isPrevious() && subject != null && subject.role() != Role.PLATE) {
      List<Member.Parameter> indices = subject.parameters().stream().filter(this::isIndex).toList();
      named.putIfAbsent(
          parameter.name(),
          new Member(parameter.name(), subject.method(), Role.PREVIOUS, subject.result(), indices));
    }
  }

  private void findStepped() {
    members.stream()
        .filter(m -> m.initialOf() != null || initial(m) != null || previous(m) != null)
        .forEach(stepped::add);
    named.values().stream().filter(Member::implied).forEach(stepped::add);
    for (int before = 0; before != stepped.size(); ) {
      before = stepped.size();
      members.stream()
          .filter(
              m ->
                  m.role() == Role.PROPOSAL
                      ? stepped.contains(find(m.target()))
                      : parents(m).stream().anyMatch(stepped::contains))
          .forEach(stepped::add);
    }
  }

  /** Returns whether a member exists once for each time step. */
  public boolean stepped(Member member) {
    return stepped.contains(member);
  }

  public boolean timed() {
    return !stepped.isEmpty();
  }

  /** Returns what stands in for a member at the first step. */
  public @Nullable Member initial(Member member) {
    return member.nameable() ? initials.get(member.name()) : null;
  }

  /** Returns a member's previous value, if any method takes that. */
  public @Nullable Member previous(Member member) {
    return member.nameable() ? find(Member.PREVIOUS + member.name()) : null;
  }

  /** Returns the member whose previous value this is. */
  public Member subject(Member previous) {
    return requireNonNull(find(previous.method().getSimpleName().toString()));
  }

  public TypeElement type() {
    return type;
  }

  public List<Member> members() {
    return members;
  }

  public List<Member> members(Role role) {
    return members.stream().filter(m -> m.role() == role).toList();
  }

  /** Returns the names that a parameter may have. */
  public Set<String> names() {
    return Maps.filterValues(named, member -> !member.implied()).keySet();
  }

  public @Nullable Member find(String name) {
    return named.get(name);
  }

  /** Returns what a parameter names, in a model that has passed its checks. */
  public Member source(Member.Parameter parameter) {
    return requireNonNull(find(parameter.name()));
  }

  public boolean isIndex(Member.Parameter parameter) {
    Member source = find(parameter.name());
    return source != null && source.role() == Role.PLATE;
  }

  /** Returns the plates that a method is repeated over, in the order of its parameters. */
  public List<String> plates(Member member) {
    return member.parameters().stream().filter(this::isIndex).map(Member.Parameter::name).toList();
  }

  /** Returns the type of an observed member's field, which has a dimension for the steps too. */
  public Type dataType(Member member) {
    return wholeType(member).withDimensions(stepped(member) ? 1 : 0);
  }

  /** Returns the parameters that name variables, derived values or inputs. */
  public List<Member.Parameter> arguments(Member member) {
    return member.parameters().stream().filter(p -> find(p.name()) != null && !isIndex(p)).toList();
  }

  /** Returns the type of all of a member's elements together. */
  public Type wholeType(Member member) {
    return member.value().withDimensions(plates(member).size());
  }

  /** Returns whether an argument takes a repeated parent with all its plates. */
  public boolean takesWhole(Member.Parameter argument) {
    Member parent = source(argument);
    return parent.wellTyped()
        && !plates(parent).isEmpty()
        && wholeType(parent).equals(argument.type());
  }

  /**
   * Returns what must be evaluated before a member. Reading its own lower indices does not count.
   */
  public List<Member> parents(Member member) {
    return arguments(member).stream()
        .filter(argument -> !(source(argument).equals(member) && takesWhole(argument)))
        .map(this::source)
        .toList();
  }

  /** Returns its parents, what stands in for it at the first step, and what sizes its plates. */
  public List<Member> predecessors(Member member) {
    return Stream.of(
            parents(member).stream(), Stream.ofNullable(initial(member)), sizes(member).stream())
        .flatMap(each -> each)
        .toList();
  }

  /** Returns the variable that a plate's size follows, if it has one. */
  public @Nullable Member sizeOf(Member plate) {
    Member source = plate.parameters().size() == 1 ? find(plate.parameters().get(0).name()) : null;
    return source != null && source.role() == Role.VARIABLE ? source : null;
  }

  /**
   * Returns the variables that set the sizes of a member's plates, or of a proposal's variable's.
   */
  public List<Member> sizes(Member member) {
    Member target = member.role() == Role.PROPOSAL ? find(member.target()) : null;
    return plates(target != null ? target : member).stream()
        .flatMap(plate -> Stream.ofNullable(sizeOf(requireNonNull(find(plate)))))
        .toList();
  }

  /**
   * Returns every member but the plates, parents first, in an order that does not depend on that of
   * the declarations. Members on or below a cycle are left out.
   */
  public List<Member> ordered() {
    Map<Member, Integer> waiting = new HashMap<>();
    Map<Member, List<Member>> children = new HashMap<>();
    Queue<Member> ready =
        new PriorityQueue<>(
            Comparator.comparing(Member::role)
                .thenComparing(m -> m.implied() ? m.name() : m.method().toString()));
    for (Member member :
        Iterables.concat(members, Iterables.filter(named.values(), Member::implied))) {
      List<Member> parents = predecessors(member);
      waiting.put(member, parents.size());
      parents.forEach(
          parent -> children.computeIfAbsent(parent, p -> new ArrayList<>()).add(member));
      if (parents.isEmpty() && member.role() != Role.PLATE) {
        ready.add(member);
      }
    }
    List<Member> order = new ArrayList<>();
    for (Member next = ready.poll(); next != null; next = ready.poll()) {
      order.add(next);
      for (Member child : children.getOrDefault(next, List.of())) {
        if (waiting.merge(child, -1, Integer::sum) == 0 && child.role() != Role.PLATE) {
          ready.add(child);
        }
      }
    }
    return order;
  }

  /** Returns the field that holds an observed variable's data. */
  public Optional<VariableElement> dataField(Member member) {
    return Hierarchy.of(type).stream()
        .flatMap(each -> ElementFilter.fieldsIn(each.getEnclosedElements()).stream())
        .filter(field -> field.getSimpleName().contentEquals(member.name()))
        .findFirst();
  }
}
