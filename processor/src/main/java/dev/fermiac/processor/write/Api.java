package dev.fermiac.processor.write;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.fermiac.processor.ir.Type;
import dev.fermiac.spi.array.Indexing;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Link;

/** The runtime's classes that generated code names. */
final class Api {
  static final ClassName SAMPLER = ClassName.get("dev.fermiac", "Sampler");

  static final ClassName ARENA = spi("Arena");
  static final ClassName DATA = spi("Data");
  static final ClassName DATA_WATCH = spi("DataWatch");
  static final ClassName FRAME = spi("Frame");
  static final ClassName GRAPH = spi("Graph");
  static final ClassName GRAPH_BUILDER = GRAPH.nestedClass("Builder");
  static final ClassName KERNEL = spi("Kernel");
  static final ClassName KIND = spi("Kind");
  static final ClassName NETWORK_RESOURCE = spi("NetworkResource");
  static final ClassName READS = spi("Reads");
  static final ClassName LINK = ClassName.get(Link.class);
  static final ClassName ROWS = spi("Rows");

  static final ClassName TAPE = spi("Tape");
  static final ClassName TAPED_SITE = spi("TapedSite");
  static final ClassName SITE = spi("Site");
  static final ClassName ROLE = spi("Role");
  static final ClassName INDEXING = ClassName.get(Indexing.class);
  static final ClassName LAW = ClassName.get(Law.class);

  private Api() {}

  private static ClassName spi(String name) {
    return ClassName.get("dev.fermiac.spi", name);
  }

  /**
   * Returns the word that a kind of value has in the names of handles: Bool, Choice, Int or Real.
   */
  static String kind(Type value) {
    return value instanceof Type.Enumeration
        ? "Choice"
        : value == Type.Basic.BOOLEAN ? "Bool" : value == Type.Basic.INT ? "Int" : "Real";
  }

  static TypeName name(Type type) {
    if (type instanceof Type.ArrayOf array) {
      return ArrayTypeName.of(name(array.element()));
    }
    if (!(type instanceof Type.Basic basic)) {
      return type instanceof Type.Enumeration enumeration ? enumeration.name() : LAW;
    }
    return switch (basic) {
      case BYTE -> TypeName.BYTE;
      case SHORT -> TypeName.SHORT;
      case CHAR -> TypeName.CHAR;
      case INT -> TypeName.INT;
      case LONG -> TypeName.LONG;
      case FLOAT -> TypeName.FLOAT;
      case DOUBLE -> TypeName.DOUBLE;
      case BOOLEAN -> TypeName.BOOLEAN;
      case VOID -> TypeName.VOID;
      case TEXT -> ClassName.get(String.class);
    };
  }
}
