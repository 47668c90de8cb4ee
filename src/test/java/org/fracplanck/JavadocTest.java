package org.fracplanck;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Doclint would also ask for a tag on every parameter, which only repeats its name. */
class JavadocTest {
  private static final int FEWEST_WORDS = 2;

  private final List<String> undocumented = new ArrayList<>();
  private int checked;

  @Test
  void everyPublicMemberOfTheApiHasJavadoc() throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        Stream<Path> tree = Files.walk(Path.of("src/main/java"))) {
      List<Path> api =
          tree.filter(f -> f.toString().endsWith(".java") && !f.toString().contains("internal"))
              .toList();
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(api));
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree type : unit.getTypeDecls()) {
          check(Trees.instance(task), new TreePath(new TreePath(unit), type), "", false);
        }
      }
    }
    assertThat(checked).isGreaterThan(100);
    assertThat(undocumented).isEmpty();
  }

  private void check(Trees trees, TreePath path, String owner, boolean inInterface) {
    Tree member = path.getLeaf();
    ModifiersTree modifiers;
    String name;
    if (member instanceof ClassTree type) {
      modifiers = type.getModifiers();
      name = owner + type.getSimpleName();
    } else if (member instanceof MethodTree method) {
      modifiers = method.getModifiers();
      name = owner + method.getName() + "(" + method.getParameters() + ")";
    } else if (member instanceof VariableTree field) {
      modifiers = field.getModifiers();
      name = owner + field.getName();
    } else {
      return;
    }
    boolean isPublic =
        modifiers.getFlags().contains(Modifier.PUBLIC)
            || (inInterface && !modifiers.getFlags().contains(Modifier.PRIVATE));
    if (!isPublic || modifiers.toString().contains("@Override")) {
      return;
    }
    checked++;
    String comment = trees.getDocComment(path);
    if (comment == null || comment.strip().split("\\s+", -1).length < FEWEST_WORDS) {
      undocumented.add(name);
    }
    if (member instanceof ClassTree type) {
      for (Tree inner : type.getMembers()) {
        check(trees, new TreePath(path, inner), name + ".", type.getKind() == Tree.Kind.INTERFACE);
      }
    }
  }
}
