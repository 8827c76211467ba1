module dev.fermiac {
  requires transitive dev.fermiac.dsl;
  requires ejml.core;
  requires ejml.ddense;
  requires jdk.management;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;
  requires static org.jspecify;

  exports dev.fermiac;
  exports dev.fermiac.diagnostics;
  exports dev.fermiac.spi;
}
