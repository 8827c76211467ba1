package dev.fermiac.processor.body;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import dev.fermiac.dsl.Matrices;
import dev.fermiac.processor.model.Hierarchy;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * The source of the language's functions on arrays, which its jar carries. They are read like a
 * model's own helpers, and so get derivatives and borrowed arrays from their one definition.
 */
final class BundledSource {
  private static final Map<String, Optional<CompilationUnitTree>> PARSED =
      new ConcurrentHashMap<>();

  private BundledSource() {}

  static @Nullable TreePath of(ExecutableElement method) {
    TypeElement owner = Hierarchy.owner(method);
    if (!Hierarchy.packageOf(owner)
        .getQualifiedName()
        .contentEquals(Matrices.class.getPackageName())) {
      return null;
    }
    CompilationUnitTree file =
        PARSED.computeIfAbsent(owner.getSimpleName() + ".java", BundledSource::parse).orElse(null);
    if (file == null) {
      return null;
    }
    ClassTree type = (ClassTree) file.getTypeDecls().get(0);
    for (Tree member : type.getMembers()) {
      if (member instanceof MethodTree tree && declares(tree, method)) {
        return new TreePath(new TreePath(new TreePath(file), type), tree);
      }
    }
    return null;
  }

  /** All parameters are numbers or arrays of them, so their types can be compared as text. */
  private static boolean declares(MethodTree tree, ExecutableElement method) {
    return method.getSimpleName().toString().contentEquals(tree.getName())
        && tree.getParameters().stream()
            .map(p -> spelling(p.getType()))
            .toList()
            .equals(method.getParameters().stream().map(p -> spelling(p.asType())).toList());
  }

  private static String spelling(Object type) {
    return type.toString().replace("...", "[]");
  }

  private static Optional<CompilationUnitTree> parse(String name) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (InputStream in = Matrices.class.getResourceAsStream("/META-INF/fermiac/" + name)) {
      if (in == null || compiler == null) {
        return Optional.empty();
      }
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      JavaFileObject source =
          new SimpleJavaFileObject(URI.create("string:///" + name), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
              return text;
            }
          };
      JavacTask task =
          (JavacTask)
              compiler.getTask(null, null, null, List.of("-proc:none"), null, List.of(source));
      return Optional.of(task.parse().iterator().next());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
