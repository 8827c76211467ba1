package dev.fermiac.random;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes Java by the {@link Grammar}, from what one method can see. */
final class Scope {
  private static final Pattern HOLE = Pattern.compile("#(.)");

  /** A loop over a plate with any statement inside. A nest of them could take an hour to sample. */
  private static final String PLATE_LOOP = " : #z)";

  private final Random random;
  private final AwkwardNames names;
  private final String forbidden;
  private final Map<Character, List<String>> things = new HashMap<>();
  private List<String> results = List.of();
  private boolean inPlateLoop;

  /** Leaves out the forms that start with a forbidden mark. */
  Scope(Random random, AwkwardNames names, String forbidden) {
    this.random = random;
    this.names = names;
    this.forbidden = forbidden;
  }

  Scope inner() {
    Scope inner = new Scope(random, names.local(), forbidden);
    things.forEach((symbol, all) -> inner.things.put(symbol, new ArrayList<>(all)));
    return inner;
  }

  /** Declares a name, and returns it. */
  String declare(char symbol) {
    String name = names.member();
    add(symbol, name);
    return name;
  }

  void add(char symbol, String expression) {
    things.computeIfAbsent(symbol, s -> new ArrayList<>()).add(expression);
    if (symbol == 'p' || symbol == 'u') {
      add('r', expression);
    }
  }

  /** A discrete parent serves as a share too, or most bodies would never come to read it. */
  void addParent(Sort sort, String value) {
    add(sort.symbol, sort == Sort.TALLY ? value + "[1]" : value);
    switch (sort) {
      case BOOL -> add('u', "(" + value + " ? 0.75 : 0.2)");
      case CHOICE -> add('u', "(0.2 + 0.3 * " + value + ".ordinal())");
      case SMALL, COUNT -> add('u', "(0.8 / (1 + Math.min(3, " + value + ")))");
      default -> {}
    }
  }

  /** Writes a body that returns one of these forms. */
  String body(List<String> forms) {
    results = new ArrayList<>(forms);
    if (random.nextInt(5) == 0) {
      results.add("#B ? (" + pick(forms, 9) + ") : (" + pick(forms, 9) + ")");
    }
    StringBuilder body = new StringBuilder();
    if (random.nextInt(5) < 2) {
      String start = fill("#R", 2);
      body.append("double " + declare('x') + " = " + start + ";\n");
      if (random.nextBoolean()) {
        start = fill("#J", 1);
        body.append("int " + declare('k') + " = " + start + ";\n");
      }
      if (random.nextInt(3) == 0) {
        start = random.nextBoolean() ? "new double[3]" : fill("{#R, 1, #C}", 1);
        body.append("double[] " + declare('w') + " = " + start + ";\n");
      }
      for (int left = random.nextInt(4); left > 0; left--) {
        body.append(fill("#S", 3)).append('\n');
      }
      // Else most of the work above would go unused.
      add('r', fill("Math.atan(#x)", 0));
    }
    return body + fill("return #D;", 3);
  }

  /** Fills the holes of a form. Within one form, each small letter means one array. */
  String fill(String form, int depth) {
    String named = form.contains("@") ? form.replace("@", names.member()) : form;
    Map<Character, String> arrays = new HashMap<>();
    boolean outer = inPlateLoop;
    inPlateLoop |= form.contains(PLATE_LOOP);
    String filled =
        HOLE.matcher(named)
            .replaceAll(
                hole -> {
                  char symbol = hole.group(1).charAt(0);
                  return Matcher.quoteReplacement(
                      symbol == 'a' || symbol == 'z'
                          ? arrays.computeIfAbsent(symbol, s -> expand(s, depth))
                          : expand(symbol, depth));
                });
    inPlateLoop = outer;
    return filled;
  }

  private String expand(char symbol, int depth) {
    List<String> forms = symbol == 'D' ? results : Grammar.RULES.get(symbol);
    return fill(pick(forms == null ? things.get(symbol) : forms, depth), depth - 1);
  }

  /** Below depth zero it takes the form with fewest rules of several, so that writing ends. */
  private String pick(List<String> forms, int depth) {
    List<String> possible = forms.stream().filter(this::possible).toList();
    String best = possible.get(random.nextInt(possible.size()));
    for (int tries = depth > 0 ? 0 : 3 - 3 * depth; tries > 0; tries--) {
      String other = possible.get(random.nextInt(possible.size()));
      best = rules(other) < rules(best) ? other : best;
    }
    // A second chance for parents, which would otherwise often go unread.
    String other = possible.get(random.nextInt(possible.size()));
    best = rules(other) == 0 && other.matches(".*#[bceinprsuv].*") ? other : best;
    return best.replaceFirst("^[~!]", "");
  }

  private static long rules(String form) {
    return HOLE.matcher(form).results().filter(hole -> isRule(hole.group(1).charAt(0))).count();
  }

  private static boolean isRule(char symbol) {
    return symbol == 'D' || Grammar.RULES.containsKey(symbol);
  }

  private boolean possible(String form) {
    for (int at = form.indexOf('#'); at >= 0; at = form.indexOf('#', at + 1)) {
      if (!isRule(form.charAt(at + 1)) && !things.containsKey(form.charAt(at + 1))) {
        return false;
      }
    }
    return forbidden.indexOf(form.charAt(0)) < 0 && !(inPlateLoop && form.contains(PLATE_LOOP));
  }
}
