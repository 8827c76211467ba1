package dev.fermiac.processor.ir;

/** A parameter or a local variable. Two with one name are still two. */
public final class Local {
  private final String name;
  private final Type type;

  public Local(String name, Type type) {
    this.name = name;
    this.type = type;
  }

  public String name() {
    return name;
  }

  public Type type() {
    return type;
  }
}
