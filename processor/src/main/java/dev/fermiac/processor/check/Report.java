package dev.fermiac.processor.check;

import static java.util.Objects.requireNonNull;

import com.sun.source.util.Trees;
import dev.fermiac.processor.ir.Location;
import javax.annotation.processing.Messager;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Sends messages to the user's own lines, and remembers whether any was an error. */
public final class Report {
  private final Messager messager;
  private final @Nullable Trees trees;
  private boolean failed;

  public Report(Messager messager, @Nullable Trees trees) {
    this.messager = messager;
    this.trees = trees;
  }

  public void error(Element at, String message) {
    failed = true;
    messager.printMessage(Diagnostic.Kind.ERROR, message, at);
  }

  void error(Location at, String message) {
    failed = true;
    requireNonNull(trees).printMessage(Diagnostic.Kind.ERROR, message, at.tree(), at.file());
  }

  public void note(Element at, String message) {
    messager.printMessage(Diagnostic.Kind.NOTE, message, at);
  }

  public boolean failed() {
    return failed;
  }
}
