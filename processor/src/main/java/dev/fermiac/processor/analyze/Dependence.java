package dev.fermiac.processor.analyze;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/**
 * How a value depends on every variable that it involves.
 *
 * @param crossed pairs of variables that are multiplied together
 */
record Dependence(ImmutableMap<String, Form> forms, ImmutableSet<Set<String>> crossed) {
  static final Dependence CONSTANT = new Dependence(ImmutableMap.of(), ImmutableSet.of());

  static Dependence of(String variable, Form form) {
    return new Dependence(ImmutableMap.of(variable, form), ImmutableSet.of());
  }

  Dependence map(UnaryOperator<Form> change) {
    return new Dependence(ImmutableMap.copyOf(Maps.transformValues(forms, change::apply)), crossed);
  }

  /** Returns the shape of any function of this value. */
  Dependence opaque() {
    return new Dependence(map(form -> Form.OTHER).forms, ImmutableSet.of());
  }

  Dependence or(Dependence other) {
    return merge(other, Form::or, Set.of());
  }

  Dependence plus(Dependence other) {
    return or(other).map(Form::shifted);
  }

  Dependence times(Dependence other) {
    Set<Set<String>> pairs = new HashSet<>();
    forms
        .keySet()
        .forEach(a -> other.forms.keySet().forEach(b -> pairs.add(ImmutableSet.of(a, b))));
    return merge(other, (a, b) -> Form.OTHER, pairs).map(Form::scaled);
  }

  private Dependence merge(Dependence other, BinaryOperator<Form> both, Set<Set<String>> pairs) {
    Map<String, Form> merged = new TreeMap<>(forms);
    other.forms.forEach((name, form) -> merged.merge(name, form, both));
    return new Dependence(
        ImmutableMap.copyOf(merged),
        ImmutableSet.<Set<String>>builder()
            .addAll(crossed)
            .addAll(other.crossed)
            .addAll(pairs)
            .build());
  }

  /** Returns the variables on which the coefficient of this one may depend. */
  List<String> affecting(String variable) {
    return forms.keySet().stream()
        .filter(other -> !other.equals(variable))
        .filter(
            other ->
                !requireNonNull(forms.get(other)).affine()
                    || crossed.contains(ImmutableSet.of(variable, other)))
        .toList();
  }
}
