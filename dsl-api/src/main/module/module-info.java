module dev.fermiac.dsl {
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;
  requires static org.jspecify;

  exports dev.fermiac.dsl;
  exports dev.fermiac.dsl.distribution;
  exports dev.fermiac.spi.algebra;
  exports dev.fermiac.spi.array;
  exports dev.fermiac.spi.family;
  exports dev.fermiac.spi.formula;
  exports dev.fermiac.spi.transform;
  exports dev.fermiac.spi.text to dev.fermiac, dev.fermiac.processor;
}
