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
record Shape(ImmutableMap<String, Form> forms, ImmutableSet<Set<String>> crossed) {
  static final Shape CONSTANT = new Shape(ImmutableMap.of(), ImmutableSet.of());

  static Shape of(String variable, Form form) {
    return new Shape(ImmutableMap.of(variable, form), ImmutableSet.of());
  }

  Shape map(UnaryOperator<Form> change) {
    return new Shape(ImmutableMap.copyOf(Maps.transformValues(forms, change::apply)), crossed);
  }

  /** Returns the shape of any function of this value. */
  Shape opaque() {
    return new Shape(map(form -> Form.OTHER).forms, ImmutableSet.of());
  }

  Shape or(Shape other) {
    return merge(other, Form::or, Set.of());
  }

  Shape plus(Shape other) {
    return or(other).map(Form::shifted);
  }

  Shape times(Shape other) {
    Set<Set<String>> pairs = new HashSet<>();
    forms
        .keySet()
        .forEach(a -> other.forms.keySet().forEach(b -> pairs.add(ImmutableSet.of(a, b))));
    return merge(other, (a, b) -> Form.OTHER, pairs).map(Form::scaled);
  }

  private Shape merge(Shape other, BinaryOperator<Form> both, Set<Set<String>> pairs) {
    Map<String, Form> merged = new TreeMap<>(forms);
    other.forms.forEach((name, form) -> merged.merge(name, form, both));
    return new Shape(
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
