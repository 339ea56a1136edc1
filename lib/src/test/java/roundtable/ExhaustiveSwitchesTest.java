package roundtable;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Op;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Operator;

/** Keeps javac able to name every place that a new operator must be handled in. */
class ExhaustiveSwitchesTest {
  /** A switch is taken to be over one of these if all of its labels are constants of it. */
  private static final List<List<String>> OPERATORS =
      Stream.<Object[]>of(Op.values(), Modality.values(), Builtin.values())
          .map(constants -> Stream.of(constants).map(c -> ((Enum<?>) c).name()).toList())
          .toList();

  private final List<String> exhaustive = new ArrayList<>();
  private final List<String> open = new ArrayList<>();

  @Test
  void noSwitchOverOperatorsHasADefault() throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
            javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        Stream<Path> all = Files.walk(Path.of("src/main/java"))) {
      var sources =
          files.getJavaFileObjectsFromPaths(
              all.filter(file -> file.toString().endsWith(".java")).toList());
      ((JavacTask) javac.getTask(null, files, null, null, null, sources))
          .parse()
          .forEach(this::scan);
    }
    assertThat(exhaustive).hasSizeGreaterThan(5);
    assertThat(open).isEmpty();
  }

  private void scan(CompilationUnitTree unit) {
    new TreeScanner<Void, Void>() {
      @Override
      public Void visitSwitchExpression(SwitchExpressionTree node, Void unused) {
        classify(unit, node.getCases(), true);
        return super.visitSwitchExpression(node, null);
      }

      @Override
      public Void visitSwitch(SwitchTree node, Void unused) {
        classify(unit, node.getCases(), false);
        return super.visitSwitch(node, null);
      }
    }.scan(unit, null);
  }

  /** Javac checks only switch expressions for missing cases, and not statements. */
  private void classify(
      CompilationUnitTree unit, List<? extends CaseTree> cases, boolean expression) {
    List<String> labels =
        cases.stream().flatMap(one -> one.getExpressions().stream()).map(Object::toString).toList();
    boolean binaryOperators =
        Stream.of(Operator.values()).map(Enum::name).toList().containsAll(labels);
    if (!binaryOperators && OPERATORS.stream().anyMatch(names -> names.containsAll(labels))) {
      boolean hasDefault = cases.stream().anyMatch(one -> one.getExpressions().isEmpty());
      (expression && !hasDefault ? exhaustive : open).add(unit.getSourceFile().getName() + labels);
    }
  }
}
