package dev.errand.cli;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.Expression;
import org.jspecify.annotations.Nullable;

/** A local, parameter or field. Within one file there is one object for each. */
final class Variable {
  final String name;

  /** Null for a local or parameter. */
  final Declared.@Nullable Field field;

  /** Null for a field that another file declares. */
  final @Nullable Node declaration;

  Variable(String name, Declared.@Nullable Field field, @Nullable Node declaration) {
    this.name = name;
    this.field = field;
    this.declaration = declaration;
  }

  @Nullable Expression initializer() {
    return declaration instanceof VariableDeclarator variable
        ? variable.getInitializer().orElse(null)
        : null;
  }
}
