package dev.fermiac.testing;

import com.google.common.base.Throwables;
import dev.fermiac.Sampler;
import dev.fermiac.processor.FermiacProcessor;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** A user's project in a folder of its own, compiled with every lint as an error. */
public final class Project {
  public static final String IMPORTS =
      "import dev.fermiac.dsl.*; import dev.fermiac.dsl.distribution.*; ";

  private final Path sources;
  private final Path classes;
  private final List<Path> files = new ArrayList<>();
  private final DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
  private boolean hideTrees;

  public Project(Path folder) throws IOException {
    sources = Files.createDirectories(folder.resolve("src"));
    classes = Files.createDirectories(folder.resolve("classes"));
  }

  /** Compiles a file as the network {@code Net}. */
  public static Sampler<?> network(Path file, Path folder) throws IOException {
    Project project =
        new Project(folder).resource(file.getFileName().toString(), Files.readAllBytes(file));
    return project
        .source("Net", "@Network(\"" + file.getFileName() + "\") interface Net {}")
        .compile()
        .sampler("Net");
  }

  /** Compiles some members as the model {@code A}. */
  public static Sampler<?> model(Path folder, String members) throws IOException {
    return new Project(folder)
        .source("A", "@Model record A() { " + members + " }")
        .compile()
        .sampler("A");
  }

  /** Adds a source file in the unnamed package, with the usual imports on its first line. */
  public Project source(String name, String code) throws IOException {
    files.add(
        Files.writeString(
            sources.resolve(name + ".java"), code.startsWith("package") ? code : IMPORTS + code));
    return this;
  }

  public Project resource(String name, byte[] content) throws IOException {
    Files.write(classes.resolve(name), content);
    return this;
  }

  public Path sources() {
    return sources;
  }

  public Path classes() {
    return classes;
  }

  /** Keeps method bodies from the processor, as a compiler other than javac does. */
  public Project withoutTrees() {
    hideTrees = true;
    return this;
  }

  public Project compile() throws IOException {
    if (!tryToCompile()) {
      throw new AssertionError(diagnostics.getDiagnostics().toString());
    }
    return this;
  }

  public boolean tryToCompile() throws IOException {
    var compiler = ToolProvider.getSystemJavaCompiler();
    try (var manager = compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
      List<String> options =
          List.of(
              "-Xlint:all,-path",
              "-Werror",
              "-d",
              classes.toString(),
              "-cp",
              System.getProperty("java.class.path"));
      var task =
          compiler.getTask(
              null,
              manager,
              diagnostics,
              options,
              null,
              manager.getJavaFileObjectsFromPaths(files));
      task.setProcessors(List.of(hideTrees ? blindProcessor() : new FermiacProcessor()));
      return task.call();
    }
  }

  private static Processor blindProcessor() {
    Processor real = new FermiacProcessor();
    return proxy(
        Processor.class,
        (self, method, arguments) -> {
          if (method.getName().equals("init")) {
            Object environment = arguments[0];
            return method.invoke(
                real, proxy(ProcessingEnvironment.class, (s, m, a) -> m.invoke(environment, a)));
          }
          return method.invoke(real, arguments);
        });
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(Project.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  public List<String> messages(Diagnostic.Kind kind) {
    return diagnostics.getDiagnostics().stream()
        .filter(d -> d.getKind() == kind)
        .map(d -> d.getMessage(Locale.ROOT))
        .toList();
  }

  /** Makes the sampler of a model that needs no arguments, in a class loader of its own. */
  public Sampler<?> sampler(String model) throws IOException {
    try {
      var loader =
          new URLClassLoader(new URL[] {classes.toUri().toURL()}, Project.class.getClassLoader());
      var constructor = loader.loadClass(model + "Sampler").getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Sampler<?>) constructor.newInstance();
    } catch (InvocationTargetException e) {
      Throwables.throwIfUnchecked(e.getCause());
      throw new LinkageError(model, e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(model, e);
    }
  }
}
