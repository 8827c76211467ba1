package dev.fermiac.random;

import static java.util.stream.Collectors.joining;

import dev.fermiac.random.Blueprint.Form;
import dev.fermiac.random.Part.Plate;
import dev.fermiac.random.Part.Role;
import dev.fermiac.random.Part.Use;
import dev.fermiac.testing.Project;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a blueprint as Java, in a package of its own. */
final class ModelSource {
  private record Field(String type, String name, String value) {}

  final Blueprint plan;
  final String folder;
  final String file;
  final String text;

  /** The sampler's qualified name, less "Sampler". */
  final String stem;

  final List<String> states;
  private final Scope scope;
  private final List<Field> fields = new ArrayList<>();
  private final List<String> methods = new ArrayList<>();
  private final List<String> helpers = new ArrayList<>();
  private final StringBuilder kit = new StringBuilder(Grammar.KIT);
  private final boolean inherits;
  private final StringBuilder stubs = new StringBuilder();

  ModelSource(Blueprint plan) {
    this.plan = plan;
    String home = plan.pick(List.of("", "", "model.", "site.", "x.")) + "seed" + plan.seed;
    folder = home.replace('.', '/');
    String type = plan.names.type();
    String choice = plan.names.type();
    AwkwardNames constants = plan.names.local();
    states = List.of(constants.member(), constants.member(), constants.member());
    scope = new Scope(plan.random, plan.names, (plan.opaque ? "" : "!") + (plan.jumpy ? "" : "~"));
    scope.add('T', choice);
    IntStream.range(0, 3).forEach(k -> scope.add((char) ('0' + k), states.get(k)));
    fields.add(new Field("double", scope.declare('d'), "0.4"));
    fields.add(new Field("boolean", scope.declare('f'), "" + plan.oneIn(2)));
    fields.add(new Field("int[]", scope.declare('g'), "new int[] {1, 0, 2}"));
    fields.add(new Field("double[]", scope.declare('a'), "new double[] {0.2, -0.6, 1.1}"));
    boolean nested = plan.oneIn(2);
    inherits = nested && plan.form != Form.RECORD && !plan.oneIn(3);
    addHelpers();
    plan.plates.forEach(this::addPlate);
    plan.parts.forEach(this::addPart);
    Collections.shuffle(methods, plan.random);
    String states = "enum " + choice + " {" + String.join(", ", this.states) + "}\n";
    String types = states + "static final class Kit {\n" + kit + "}\n";
    file = nested ? "Outer" : type;
    stem = home + "." + (nested ? "Outer_" : "") + type;
    text =
        ("package " + home + "; " + Project.IMPORTS)
            + "import dev.fermiac.random.Own; import java.util.List; import java.util.stream.DoubleStream;\n"
            + (nested
                ? "class Outer {\n" + types + declaration(type, "static ", "") + "}\n"
                : declaration(type, "", types));
  }

  private String declaration(String type, String modifier, String inside) {
    String head = "@SuppressWarnings({\"cast\", \"fallthrough\", \"overrides\"}) " + modifier;
    String access =
        plan.form == Form.INTERFACE ? "" : inherits || plan.oneIn(2) ? "final " : "private ";
    String data =
        fields.stream()
            .map(field -> access + field.type + " " + field.name + " = " + field.value + ";\n")
            .collect(joining());
    // In a record, an observed method with no parameters would be its own field's accessor.
    boolean clash =
        plan.form == Form.RECORD
            && plan.parts.stream()
                .filter(part -> part.role == Role.OBSERVED && !part.stepped)
                .anyMatch(part -> part.uses.isEmpty() && part.plates.isEmpty());
    String common = String.join("\n", helpers) + "\n";
    int inherited = inherits ? plan.random.nextInt(methods.size() + 1) : 0;
    String base = "";
    if (inherits) {
      String kind = plan.form == Form.INTERFACE ? "interface" : "abstract class";
      String moved = String.join("\n", methods.subList(0, inherited));
      base = head + kind + " Base {\n" + data + common + moved + "\n}\n";
    }
    String rest = inherits ? " extends Base {\n" : " {\n" + data;
    String opening =
        switch (clash ? Form.CLASS : plan.form) {
          case RECORD ->
              "record %s(%s) {\n%1$s() { this(%s); }\n"
                  .formatted(
                      type,
                      fields.stream().map(f -> f.type + " " + f.name).collect(joining(", ")),
                      fields.stream().map(Field::value).collect(joining(", ")));
          case CLASS -> "class " + type + rest;
          case ABSTRACT_CLASS -> "abstract class " + type + rest;
          case INTERFACE -> "interface " + type + rest;
        };
    boolean open = plan.form == Form.ABSTRACT_CLASS || plan.form == Form.INTERFACE;
    String factory =
        "static %s instance() { return new %1$s()%s; }\n"
            .formatted(type, open ? "{" + stubs + "}" : "");
    String own = String.join("\n", methods.subList(inherited, methods.size()));
    return (base + "@Model " + head + opening + inside + factory)
        + ((inherits ? "" : common) + own + "\n}\n");
  }

  private String concrete() {
    return plan.form == Form.INTERFACE ? "default " : "";
  }

  private void addHelpers() {
    for (String helper :
        List.of(
            "t double #t(double... all) { double sum = 0; for (double each : all) { sum += each; } return sum; }",
            "o double #o(double base, int n) { return n == 0 ? 1 : Math.sin(base) * #o(base, n - 1); }",
            "q double[] #q(double share) { return new double[] {share / 2, 1 - share, share / 2}; }",
            "y double[] #y(double share) { return new double[] {share, 1 - share}; }",
            "l Real #l(double at) { return Logistic.of(at, 0.7); }")) {
      String name = plan.names.member();
      boolean apart = plan.oneIn(3);
      scope.add(helper.charAt(0), apart ? "Kit." + name : name);
      String code = helper.substring(1).replace("#" + helper.charAt(0), name);
      if (apart) {
        kit.append(plan.pick(List.of("static", "private static"))).append(code).append('\n');
      } else {
        helpers.add((inherits ? concrete() : plan.pick(List.of("static", "private"))) + code);
      }
    }
    String name = plan.names.member();
    Scope inner = scope.inner();
    String real = inner.declare('r');
    String whole = inner.declare('k');
    inner.add('m', real);
    helpers.add(
        "%sdouble %s(double %s, int %s) {\n%s }"
            .formatted(concrete(), name, real, whole, inner.body(List.of("#L"))));
    scope.add('h', name);
  }

  private void addPlate(Plate plate) {
    Part counter = plate.counter();
    methods.add(
        "@Plate %sint %s(%s) { return %s; }"
            .formatted(
                concrete(),
                plate.name(),
                counter == null ? "" : "int " + counter.name,
                counter == null ? plate.size() : counter.name));
  }

  private void addPart(Part part) {
    String annotation =
        switch (part.role) {
          case VARIABLE -> part.ordered ? "@Ordered @Variable" : "@Variable";
          case TABLE -> "";
          case OBSERVED -> part.sort == Sort.REAL ? "@Observed(missing = true)" : "@Observed";
          case DERIVED -> "@Derived";
          case FACTOR -> "@LogDensity";
          case INPUT -> "@Input";
        };
    addMethod(annotation, part, forms(part));
    if (part.initial != null) {
      addMethod("@Initial(\"" + part.name + "\")", part.initial, forms(part.initial));
    }
    if (part.role == Role.OBSERVED) {
      addData(part);
    }
    part.proposed =
        part.role == Role.VARIABLE
            && (part.sort == Sort.BOOL || part.sort == Sort.REAL)
            && !part.ordered
            && plan.oneIn(4);
    if (part.proposed) {
      addProposal(part);
    }
  }

  private void addProposal(Part part) {
    Part proposal = new Part(plan.names.member(), part.role, part.sort, part.plates, part.stepped);
    part.uses.stream()
        .filter(use -> use.parent() != part && plan.oneIn(2))
        .forEach(proposal.uses::add);
    String form = "StudentT.of(3, Math.sin(#L), 1.5)";
    if (part.sort == Sort.BOOL) {
      form = "Bernoulli.of(0.25 + #U / 2)";
    } else if (plan.oneIn(2) && part.uses.stream().noneMatch(use -> use.parent() == part)) {
      proposal.uses.add(new Use(part.name, part, false, false));
      form = "Normal.of(0.7 * " + part.name + " + Math.sin(#L), 1.5)";
    }
    addMethod("@Proposal(\"" + part.name + "\")", proposal, List.of(form));
  }

  private void addMethod(String annotation, Part part, List<String> forms) {
    Scope inner = scope.inner();
    List<String> parameters = new ArrayList<>();
    for (Plate plate : part.plates) {
      parameters.add("int " + plate.name());
      inner.add('j', plate.size() > 3 ? "(" + plate.name() + " % 3)" : plate.name());
    }
    for (Use use : part.uses) {
      String renamed =
          use.name().equals(use.parent().name) ? "" : "(\"" + use.parent().name + "\")";
      parameters.add(
          (use.previous() ? "@Previous" + renamed + " " : "")
              + scope.fill(use.parent().sort.type, 0)
              + "[]".repeat(use.whole() ? use.parent().plates.size() : 0)
              + (" " + use.name()));
      expose(part, use, inner);
    }
    if (part.step != null) {
      parameters.add("@Step int " + part.step);
      inner.add('j', part.step);
    }
    String result = part.random() ? part.sort.distribution : part.sort.type;
    String signature =
        scope.fill(result, 0) + " " + part.name + "(" + String.join(", ", parameters);
    if (part.role == Role.TABLE) {
      stubs.append("public " + signature + ") { return null; } ");
    }
    methods.add(
        part.role == Role.TABLE
            ? "%s @Cpt({%s}) abstract %s);".formatted(annotation, numbers(part.table), signature)
            : "%s %s%s) {\n%s }".formatted(annotation, concrete(), signature, inner.body(forms)));
  }

  private List<String> forms(Part part) {
    if (part.counts) {
      return List.of("UniformInt.of(0, 2)", "Binomial.of(2, 0.6)", "UniformInt.of(1, 2)");
    }
    if (part.censored) {
      return Grammar.CENSORED;
    }
    if (part.flat) {
      return Grammar.FLATS.get(part.sort);
    }
    if (part.role == Role.OBSERVED && part.sort == Sort.POSITIVE && plan.oneIn(2)) {
      return Grammar.LEAF_FAMILIES;
    }
    if (!Sort.LATENT.contains(part.sort)
        || (part.role == Role.OBSERVED && part.sort == Sort.PAIR && plan.oneIn(2))) {
      return Grammar.OBSERVED_ARRAYS.get(part.sort);
    }
    return part.role == Role.FACTOR
        ? Grammar.FACTORS
        : (part.random() ? Grammar.FAMILIES : Grammar.VALUES).get(part.sort);
  }

  /** Puts the ways to read a parent in scope. */
  private void expose(Part part, Use use, Scope inner) {
    Part parent = use.parent();
    Sort sort = parent.sort;
    String element = use.name();
    if (!use.whole()) {
      inner.addParent(sort, element);
      if (sort == Sort.REAL) {
        inner.add('m', element);
      }
      return;
    }
    String fallback = literal(sort, sort.typical(plan.random));
    if (parent == part && !use.previous()) {
      String index = part.plates.get(0).name();
      inner.addParent(sort, "(%s == 0 ? %s : %s[%1$s - 1])".formatted(index, fallback, element));
      return;
    }
    List<String> empty = new ArrayList<>();
    for (Plate plate : parent.plates) {
      if (plate.counter() != null || plate.size() == 0) {
        empty.add(element + ".length == 0");
      }
      // The test for emptiness repeats the outer indices, so those stay simple.
      boolean last = plate.equals(parent.plates.get(parent.plates.size() - 1));
      String any =
          last && plan.oneIn(2)
              ? inner.fill("#I % ", 1) + element + ".length"
              : element + ".length - 1";
      element += "[" + (part.plates.contains(plate) && plan.oneIn(2) ? plate.name() : any) + "]";
    }
    inner.addParent(
        sort,
        empty.isEmpty()
            ? element
            : "(" + String.join(" || ", empty) + " ? " + fallback + " : " + element + ")");
    if (sort.type.equals("double") && parent.plates.size() == 1) {
      inner.add('z', use.name());
    }
  }

  private void addData(Part part) {
    boolean gaps = !plan.known.keySet().containsAll(Cell.of(part, plan.steps));
    String type = scope.fill(part.sort.type, 0);
    List<Integer> shape = part.shape(plan.steps);
    int lists = plan.oneIn(2) ? plan.random.nextInt(shape.size() + 1) : 0;
    boolean listed = lists > 0 && lists == shape.size();
    if (gaps || listed) {
      type = type.replaceFirst("^boolean$", "java.lang.Boolean").replaceFirst("^int$", "Integer");
    }
    type = listed ? type.replaceFirst("^double$", "Double") : type;
    type = "List<".repeat(lists) + type + "[]".repeat(shape.size() - lists) + ">".repeat(lists);
    fields.add(new Field(type, part.name, data(new Cell(part, List.of()), shape, type)));
  }

  private String data(Cell cell, List<Integer> shape, String type) {
    if (!type.startsWith("List<")) {
      return (cell.at().size() < shape.size() ? "new " + type : "") + values(cell, shape);
    }
    String element = type.substring("List<".length(), type.length() - 1);
    return IntStream.range(0, shape.get(cell.at().size()))
        .mapToObj(index -> "(" + element + ") (" + data(cell.then(index), shape, element) + ")")
        .collect(joining(", ", "Own.<" + element + ">list(", ")"));
  }

  private String values(Cell cell, List<Integer> shape) {
    if (cell.at().size() < shape.size()) {
      return IntStream.range(0, shape.get(cell.at().size()))
          .mapToObj(index -> values(cell.then(index), shape))
          .collect(joining(", ", "{", "}"));
    }
    Blueprint.Known known = plan.known.get(cell);
    if (known == null) {
      return cell.part().sort == Sort.REAL ? "Double.NaN" : "null";
    }
    return literal(cell.part().sort, known.value());
  }

  private String literal(Sort sort, double[] value) {
    return switch (sort) {
      case BOOL -> "" + (value[0] != 0);
      case CHOICE -> scope.fill("#T.#" + (int) value[0], 0);
      case SMALL, COUNT -> "" + (int) value[0];
      case REAL, POSITIVE, UNIT -> "" + value[0];
      case SIMPLEX, PAIR -> "new double[] {" + numbers(value) + "}";
      case TALLY -> "new int[] {" + numbers(value).replace(".0", "") + "}";
      case COVARIANCE, CORRELATION ->
          "new double[][] {{%s, %s}, {%s, %s}}".formatted(value[0], value[1], value[2], value[3]);
    };
  }

  private static String numbers(double[] values) {
    return Arrays.stream(values).mapToObj(Double::toString).collect(joining(", "));
  }
}
