package dev.fermiac.processor.model;

import static java.util.Objects.requireNonNull;

import dev.fermiac.processor.ir.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** A model's class and annotated methods, and how their names tie them together. */
public final class ModelSpec {
  private final TypeElement type;
  private final List<Member> members;
  private final Map<String, Member> named = new LinkedHashMap<>();

  public ModelSpec(TypeElement type, List<Member> members) {
    this.type = type;
    this.members = List.copyOf(members);
    members.stream().filter(m -> m.role().nameable()).forEach(m -> named.putIfAbsent(m.name(), m));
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
    return named.keySet();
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

  /**
   * Returns every member but the plates, parents first, in an order that does not depend on that of
   * the declarations. Members on or below a cycle are left out.
   */
  public List<Member> ordered() {
    Map<Member, Integer> waiting = new HashMap<>();
    Map<Member, List<Member>> children = new HashMap<>();
    Queue<Member> ready =
        new PriorityQueue<>(
            Comparator.comparing(Member::role).thenComparing(m -> m.method().toString()));
    for (Member member : members) {
      List<Member> parents = parents(member);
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
        if (waiting.merge(child, -1, Integer::sum) == 0) {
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
