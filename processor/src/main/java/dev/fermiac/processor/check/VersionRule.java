package dev.fermiac.processor.check;

import dev.fermiac.processor.model.Version;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** The runtime is on the class path, and is of this processor's version. */
public final class VersionRule {
  private VersionRule() {}

  public static boolean check(TypeElement model, Elements elements, Report report) {
    TypeElement runtime = elements.getTypeElement("dev.fermiac.spi.Version");
    Object found =
        runtime == null
            ? null
            : ElementFilter.fieldsIn(runtime.getEnclosedElements()).get(0).getConstantValue();
    if (!Version.NUMBER.equals(found)) {
      report.error(
          model,
          "fermiac-processor is version "
              + Version.NUMBER
              + (found == null
                  ? ", and needs fermiac-runtime of that version on the class path"
                  : ", but fermiac-runtime is " + found + ". Give both the same version"));
    }
    return Version.NUMBER.equals(found);
  }
}
