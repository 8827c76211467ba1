package dev.fermiac.processor.ir;

import dev.fermiac.spi.family.Family;
import dev.fermiac.spi.family.OwnFamily;
import dev.fermiac.spi.family.Parameter;
import dev.fermiac.spi.family.Range;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;

/**
 * A user's class that is a family. Its parameters are its fields, and each of its methods is read
 * as a helper that takes those first.
 */
public final class OwnClass extends Family {
  private final List<VariableElement> fields;
  private final Map<OwnFamily.Method, ExecutableElement> methods;

  public OwnClass(
      String name,
      boolean discrete,
      List<VariableElement> fields,
      Map<OwnFamily.Method, ExecutableElement> methods) {
    super(
        name,
        discrete,
        fields.stream()
            .map(field -> new Parameter(field.getSimpleName().toString(), Range.NUMBER))
            .toArray(Parameter[]::new));
    this.fields = fields;
    this.methods = methods;
  }

  public List<VariableElement> fields() {
    return fields;
  }

  /** Returns the methods of a distribution that the class declares. */
  public Map<OwnFamily.Method, ExecutableElement> methods() {
    return methods;
  }

  @Override
  public void check(int position, double value) {}
}
