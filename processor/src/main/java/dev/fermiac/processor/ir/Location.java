package dev.fermiac.processor.ir;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;

/** A place in the user's source. */
public record Location(Tree tree, CompilationUnitTree file) {}
