package dev.fermiac.processor.model;

/** The processor's version, which the build fills in. */
public final class Version {
  public static final String NUMBER = "${project.version}";

  private Version() {}
}
