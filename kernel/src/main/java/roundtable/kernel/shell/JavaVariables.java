package roundtable.kernel.shell;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.Snippet.Status;
import jdk.jshell.Snippet.SubKind;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the cells' variables, and repairs what JShell loses: it discards a declaration
 * whose replacement does not compile or fails, and a {@code var} whose initialiser no longer would
 * compile.
 */
final class JavaVariables {
  /** A variable and the static field that holds it. */
  record Slot(VarSnippet declaration, Field field) {
    @Nullable Object get() {
      try {
        return field.get(null);
      } catch (IllegalAccessException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }

    /** False if the value does not fit the variable's type. */
    boolean set(@Nullable Object value) {
      try {
        field.set(null, value);
        return true;
      } catch (IllegalArgumentException | IllegalAccessException e) {
        return false;
      }
    }
  }

  private final JShell jshell;
  private final InProcessExecution execution;

  JavaVariables(JShell jshell, InProcessExecution execution) {
    this.jshell = jshell;
    this.execution = execution;
  }

  /** The variables that can be used now, by name. */
  Map<String, Slot> snapshot() {
    Map<String, Slot> slots = new LinkedHashMap<>();
    jshell.variables().forEach(v -> slot(v).ifPresent(slot -> slots.put(v.name(), slot)));
    return slots;
  }

  /** Gives a variable of this type this value, declaring it if need be. */
  void define(String name, Class<?> type, Object value) {
    Map<String, Slot> before = snapshot();
    Slot slot = before.remove(name);
    if (slot != null && slot.field().getType().equals(type)) {
      slot.set(value);
    } else {
      declare(type.getName(), name).ifPresent(declared -> declared.set(value));
      repair(before, List.of());
    }
  }

  /** Drops the variable that JShell makes for an expression, so that its value can be freed. */
  void discard(VarSnippet temporary) {
    slot(temporary).ifPresent(slot -> slot.set(null));
    jshell.drop(temporary);
  }

  /**
   * Whether a variable's initialiser did not run to its end, given the classes whose code did not.
   */
  boolean isUnset(VarSnippet variable, Set<String> unfinished) {
    return slot(variable)
        .map(slot -> unfinished.contains(slot.field().getDeclaringClass().getName()))
        .orElse(variable.subKind() == SubKind.VAR_DECLARATION_WITH_INITIALIZER_SUBKIND);
  }

  /** Gives a variable that was declared again its old type and value. */
  void rollBack(VarSnippet failed, Slot old) {
    Object value = old.get();
    String type = old.declaration().typeName();
    if (failed.typeName().equals(type)
        && slot(failed).filter(slot -> slot.set(value)).isPresent()) {
      return;
    }
    // The type of a var may be one that cannot be written, such as an anonymous class.
    List<String> types = new ArrayList<>(List.of(type));
    for (Class<?> each = old.field().getType(); each != null; each = each.getSuperclass()) {
      types.add(each.getTypeName());
      Arrays.stream(each.getInterfaces()).map(Class::getTypeName).forEach(types::add);
    }
    for (String candidate : types) {
      if (declare(candidate, failed.name()).filter(slot -> slot.set(value)).isPresent()) {
        return;
      }
    }
  }

  /** Brings back what these events lost, and returns the variables that cannot be saved. */
  List<String> repair(Map<String, Slot> before, List<SnippetEvent> events) {
    List<String> declared = new ArrayList<>();
    for (SnippetEvent event : events) {
      Snippet cause = event.causeSnippet();
      if (cause == null && event.status().isActive() && event.snippet() instanceof VarSnippet v) {
        declared.add(v.name());
      } else if (cause != null
          && event.status() == Status.OVERWRITTEN
          && jshell.status(cause) == Status.REJECTED
          && !(event.snippet() instanceof VarSnippet)) {
        evaluate(event.snippet().source());
      }
    }
    List<String> lost = new ArrayList<>();
    Map<String, Slot> after = snapshot();
    before.forEach(
        (name, old) -> {
          Slot now = after.get(name);
          boolean intact = now != null && now.field().equals(old.field());
          if (!intact && !declared.contains(name) && !restore(name, old, now)) {
            lost.add(name);
          }
        });
    return lost;
  }

  private boolean restore(String name, Slot old, @Nullable Slot now) {
    Object value = old.get();
    return Optional.ofNullable(now)
        .or(() -> declare(old.declaration().typeName(), name))
        .or(() -> declare(old.field().getType().getTypeName(), name))
        .map(slot -> slot.set(value))
        .orElse(false);
  }

  private Optional<Slot> declare(String type, String name) {
    return evaluate(type + " " + name + ";").stream()
        .findFirst()
        .flatMap(event -> event.snippet() instanceof VarSnippet v ? slot(v) : Optional.empty());
  }

  /** Evaluates a declaration without running it. */
  private List<SnippetEvent> evaluate(String source) {
    execution.prepare(source, work -> new InProcessExecution.Outcome(null, null));
    return jshell.eval(source);
  }

  private Optional<Slot> slot(VarSnippet variable) {
    if (jshell.status(variable) != Status.VALID) {
      return Optional.empty();
    }
    jshell.varValue(variable);
    return execution.lastField().map(field -> new Slot(variable, field));
  }
}
