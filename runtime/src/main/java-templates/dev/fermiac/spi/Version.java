package dev.fermiac.spi;

/** The runtime's version, which the build fills in. Generated code works with no other. */
public final class Version {
  /** The processor reads this at compile time. */
  public static final String NUMBER = "${project.version}";

  private Version() {}

  static void require(String model, String version) {
    if (!version.equals(NUMBER)) {
      throw new LinkageError(
          "The sampler of %s was written by fermiac-processor %s, but fermiac-runtime is %s. Give both the same version, and rebuild from clean"
              .formatted(model, version, NUMBER));
    }
  }
}
