package roundtable.internal.synthesis.learn;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.synthesis.base.NameUsageIndex;
import roundtable.internal.synthesis.base.Placement;
import roundtable.internal.synthesis.base.PredicateCost;
import roundtable.internal.synthesis.learn.CandidateTerm.Kind;
import roundtable.internal.synthesis.learn.CandidateTermGenerator.Index;

/**
 * Proposes the author's own expressions as terms: observations, defs and the round table's rows.
 */
final class WrittenTerms {
  /** Takes a term as text, with the other parts of a {@link CandidateTerm}. */
  interface Sink {
    void add(String text, int cost, Kind kind, Set<String> units);
  }

  private static final int MOST_ARGUMENTS = 3;

  private final Placement placement;
  private final NameUsageIndex usage;
  private final List<Index> indices;
  private final Sink sink;

  WrittenTerms(Placement placement, List<Index> indices, Sink sink) {
    this.placement = placement;
    this.usage = placement.usage();
    this.indices = indices;
    this.sink = sink;
  }

  private void addComputed(String text, int cost) {
    sink.add(text, cost, Kind.COMPUTED, Set.of());
  }

  void propose() {
    Decl.Agent owner = placement.owner();
    if (owner != null) {
      for (Sees sees : owner.sees()) {
        if (sees instanceof Sees.Item item) {
          String text = item.name() != null ? item.name() : Printer.expression(item.value());
          addComputed(placement.spell(text), item.name() != null ? 0 : 1);
        }
      }
      NameUsageIndex.observations(owner.sees(), List.of(), this::addLooped);
      owner.definitions().forEach(def -> addCalls(def, placement.spell(def.name()), owner));
    }
    usage.tree.all(Decl.Def.class).forEach(def -> addCalls(def, def.name(), null));
    for (Decl.Show show : usage.tree.all(Decl.Show.class)) {
      int cost = usage.length(show.value(), null) - PredicateCost.ATOM + 1;
      addComputed(Printer.expression(show.value()), cost);
    }
  }

  /** Proposes a compound observation in a loop, with each binder in force for the loop's own. */
  private void addLooped(Sees.Item item, List<Binders> loops) {
    if (loops.size() == 1
        && loops.get(0).binders().size() == 1
        && Exprs.variableName(item.value()) == null) {
      String binder = loops.get(0).binders().get(0).name();
      for (Index index : indices) {
        if (!index.varies()) {
          Map<String, String> spelling = new HashMap<>(placement.spelling());
          spelling.put(binder, index.text());
          sink.add(Printer.expression(item.value(), spelling), 0, Kind.BASIC, Set.of());
        }
      }
    }
  }

  /** Proposes calls of a def. One costs a little less than its body, so that it is preferred. */
  private void addCalls(Decl.Def def, String name, Decl.@Nullable Agent owner) {
    if (def.parameters().size() > MOST_ARGUMENTS || usage.hasKnowledge(def.body(), owner)) {
      return;
    }
    int body = (usage.length(def.body(), owner) - PredicateCost.ATOM) * 9 / 10;
    Map<String, Integer> calls = Map.of("", body);
    for (String parameter : def.parameters()) {
      boolean namesake = indices.stream().anyMatch(index -> index.text().equals(parameter));
      Map<String, Integer> arguments = new LinkedHashMap<>();
      for (Index index : indices) {
        if (index.text().equals(parameter) || index.varies() || !namesake) {
          arguments.put(index.text(), index.text().equals(parameter) ? 0 : 2);
        }
      }
      if (!namesake) {
        arguments.put("false", 1);
        arguments.put("true", 1);
      }
      Map<String, Integer> longer = new LinkedHashMap<>();
      for (Map.Entry<String, Integer> call : calls.entrySet()) {
        String given = call.getKey().isEmpty() ? "" : call.getKey() + ", ";
        arguments.forEach((next, extra) -> longer.put(given + next, call.getValue() + extra));
      }
      calls = longer;
    }
    calls.forEach(
        (arguments, cost) -> {
          if (cost <= 3 * PredicateCost.ATOM) {
            addComputed(arguments.isEmpty() ? name : name + "(" + arguments + ")", cost);
          }
        });
  }
}
