package dev.fermiac.processor;

import com.google.auto.service.AutoService;
import com.sun.source.util.Trees;
import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Network;
import dev.fermiac.processor.body.Bodies;
import dev.fermiac.processor.check.Report;
import dev.fermiac.processor.check.Rules;
import dev.fermiac.processor.check.VersionRule;
import dev.fermiac.processor.idiom.Stabilizer;
import dev.fermiac.processor.model.ModelReader;
import dev.fermiac.processor.model.ModelSpec;
import dev.fermiac.processor.model.Role;
import dev.fermiac.processor.network.NetworkFile;
import dev.fermiac.processor.network.NetworkFormatException;
import dev.fermiac.processor.network.NetworkReader;
import dev.fermiac.processor.write.NetworkWriter;
import dev.fermiac.processor.write.SamplerWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Writes a sampler for each {@code @Model} and {@code @Network}: read, check, then write. */
@AutoService(Processor.class)
public final class FermiacProcessor extends AbstractProcessor {
  /** Models that mention a type which another processor may generate in a later round. */
  private final Set<String> deferred = new LinkedHashSet<>();

  private @Nullable Trees trees;

  /** Called by the compiler. */
  public FermiacProcessor() {}

  @Override
  public synchronized void init(ProcessingEnvironment environment) {
    super.init(environment);
    try {
      trees = Trees.instance(unwrapped(environment));
    } catch (IllegalArgumentException | LinkageError e) {
      trees = null; // not javac, so no body can be read
    }
  }

  /** IntelliJ hands processors a proxy, which javac's trees refuse. */
  private static ProcessingEnvironment unwrapped(ProcessingEnvironment environment) {
    try {
      Class<?> wrappers =
          Class.forName(
              "org.jetbrains.jps.javac.APIWrappers", true, environment.getClass().getClassLoader());
      Object inner =
          wrappers
              .getMethod("unwrap", Class.class, Object.class)
              .invoke(null, ProcessingEnvironment.class, environment);
      return inner instanceof ProcessingEnvironment found ? found : environment;
    } catch (ReflectiveOperationException e) {
      return environment;
    }
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of(Model.class.getPackageName() + ".*");
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // unclaimed ones are a warning under -Xlint:all
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    Set<TypeElement> types = new LinkedHashSet<>();
    deferred.forEach(name -> types.add(processingEnv.getElementUtils().getTypeElement(name)));
    deferred.clear();
    types.addAll(
        ElementFilter.typesIn(
            round.getElementsAnnotatedWithAny(Set.of(Model.class, Network.class))));
    Stream.concat(Arrays.stream(Role.values()).map(Role::annotation), Stream.of(Initial.class))
        .flatMap(
            annotation ->
                ElementFilter.methodsIn(round.getElementsAnnotatedWith(annotation)).stream())
        .forEach(method -> Rules.checkStray(method, newReport()));
    for (TypeElement type : round.processingOver() ? Set.<TypeElement>of() : types) {
      Report report = newReport();

      try {
        if (type.getAnnotation(Network.class) != null) {
          compileNetwork(type, report);
        } else {
          compileModel(type, report);
        }
      } catch (IOException e) {
        report.error(
            type, "Cannot write the sampler of " + type.getSimpleName() + ": " + e.getMessage());
      } catch (RuntimeException | StackOverflowError e) {
        report.error(
            type,
            "Fermiac failed on "
                + type.getSimpleName()
                + ". Unless the class has other errors, this is a bug in Fermiac: "
                + e
                + " at "
                + Arrays.stream(e.getStackTrace()).limit(1).toList());
      }
    }
    return true;
  }

  private Report newReport() {
    return new Report(processingEnv.getMessager(), trees);
  }

  private void compileModel(TypeElement type, Report report) throws IOException {
    Elements elements = processingEnv.getElementUtils();
    ModelSpec spec = ModelReader.read(type, elements);
    if (ModelReader.incomplete(spec)) {
      deferred.add(type.getQualifiedName().toString()); // if it never resolves, javac says so
      return;
    }
    Rules.checkDeclarations(spec, elements, report);
    if (report.failed()) {
      return;
    }
    Bodies bodies = Bodies.read(spec, elements, trees);
    Rules.checkBodies(spec, bodies, report);
    if (!report.failed() && VersionRule.check(type, elements, report)) {
      new SamplerWriter(spec, Stabilizer.rewrite(spec, bodies)).write(processingEnv.getFiler());
    }
  }

  private void compileNetwork(TypeElement type, Report report) throws IOException {
    Rules.checkNetwork(type, report);
    String name = type.getAnnotation(Network.class).value();
    NetworkSource source;
    NetworkFile network;
    try {
      source = NetworkSource.find(name, type, processingEnv.getFiler(), trees).orElse(null);
      if (source == null) {
        report.error(
            type,
            "Cannot find the network file "
                + name
                + ". Put it at the root of the class path (src/main/resources), or beside the source of "
                + type.getSimpleName());
        return;
      }
      network = NetworkReader.read(name, new ByteArrayInputStream(source.content()));
    } catch (NetworkFormatException e) {
      report.error(type, String.valueOf(e.getMessage()));
      return;
    } catch (IOException e) {
      report.error(type, "Cannot read the network file " + name + ": " + e.getMessage());
      return;
    }
    network.note().ifPresent(note -> report.note(type, note));
    NetworkWriter writer = new NetworkWriter(type, network);
    if (!writer.allTyped()) {
      report.note(
          type,
          name
              + " has more nodes or states than a class can hold, so some have no handle. Reach those by name");
    }
    if (!report.failed() && VersionRule.check(type, processingEnv.getElementUtils(), report)) {
      writer.write(source.resource(), source.content(), processingEnv.getFiler());
    }
  }
}
