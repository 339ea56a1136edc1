package roundtable.internal.elaborate;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.BadValue;
import roundtable.internal.ir.Scope;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Tree;

/**
 * Checks the types of everything that would otherwise be elaborated late or never: checks, unused
 * defs, and code that these params switch off.
 */
final class TypeChecker {
  private final Elaborator sampler;

  private TypeChecker(DeclaredValues declared) {
    this.sampler = new Elaborator(declared, true);
  }

  static void check(Tree tree, DeclaredValues declared) {
    TypeChecker sampler = new TypeChecker(declared);
    for (Decl declaration : tree.declarations()) {
      sampler.attempt(() -> sampler.check(declaration));
    }
  }

  private void attempt(Runnable check) {
    try {
      check.run();
    } catch (BadValue onlyForThisSample) {
      // If the value is wrong where it is really used, it is reported there.
    }
  }

  private void check(Decl declaration) {
    if (declaration instanceof Decl.Def def) {
      definition(def, Scope.TOP);
    } else if (declaration instanceof Decl.Check check) {
      sampler.domains.forEach(check.binders(), Scope.TOP, scope -> binding(check, scope));
    } else if (declaration instanceof Decl.Init init) {
      sampler.bool(init.condition(), Scope.TOP);
    } else if (declaration instanceof Decl.Fair fair) {
      sampler.domains.forEach(
          fair.binders(), Scope.TOP, scope -> sampler.bool(fair.condition(), scope));
    } else if (declaration instanceof Decl.Environment environment
        && !sampler.declared.dialect.imported()) {
      // That of a translation can be huge, and its reader has checked the types.
      new ActionCompiler(sampler, expressionsOf(null)).compile(environment.program(), Scope.TOP);
    } else if (declaration instanceof Decl.Dialogue dialogue) {
      new DialogueCompiler(sampler, dialogue).compile();
    } else if (declaration instanceof Decl.Agent family) {
      sampler.declared.families.getOrDefault(family.name(), Map.of()).values().stream()
          .findFirst()
          .ifPresent(this::agent);
    }
  }

  private ProgramElaborator expressionsOf(@Nullable Agent agent) {
    return new ProgramElaborator(sampler, agent, new ProgramElaborator.Counters());
  }

  private void binding(Decl.Check check, Scope scope) {
    attempt(() -> sampler.time(check.time(), scope));
    if (check.query()) {
      new QueryElaborator(sampler).query(check.body(), scope);
    } else {
      sampler.bool(check.body(), scope);
    }
  }

  private void agent(Agent agent) {
    agent.declaration().definitions().forEach(def -> attempt(() -> definition(def, agent.scope())));
    new ProgramCompiler(sampler, expressionsOf(agent)).compile(agent);
  }

  private void definition(Decl.Def def, Scope scope) {
    try {
      if (def.parameters().isEmpty()) {
        sampler.value(def.body(), scope);
      }
    } catch (BuiltinElaborator.NoKnower onlyForPrograms) {
      // It is checked where a program uses it.
    }
  }
}
