module dev.fermiac.processor {
  requires com.google.common;
  requires com.palantir.javapoet;
  requires dev.fermiac.dsl;
  requires java.compiler;
  requires java.xml;
  requires jdk.compiler;
  requires static org.jspecify;

  provides javax.annotation.processing.Processor with dev.fermiac.processor.FermiacProcessor;
}
