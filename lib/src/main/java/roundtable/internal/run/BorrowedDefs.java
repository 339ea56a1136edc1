package roundtable.internal.run;

import java.util.*;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Quantifier;
import roundtable.internal.syntax.ast.Tree;

/** Picks defs out of one model, for another to be extended with. */
public final class BorrowedDefs {
  private BorrowedDefs() {}

  /**
   * The text of the named defs and of those that they use. A def that is not named stays behind if
   * its name is taken or built in, since it would change the meaning of the other model's text.
   */
  public static String text(Tree from, List<String> names, Set<String> taken) {
    Map<String, Decl.Def> defs = new LinkedHashMap<>();
    from.all(Decl.Def.class).forEach(def -> defs.put(def.name(), def));
    Set<String> met = new HashSet<>(taken);
    met.addAll(names);
    met.addAll(Builtin.spellings());
    Stream.of(Quantifier.values()).map(Quantifier::word).forEach(met::add);
    List<Decl.Def> borrowed = new ArrayList<>();
    for (String name : names.stream().distinct().toList()) {
      Decl.Def def = defs.get(name);
      if (def == null) {
        throw ModelConfig.noSuch("def", name, List.copyOf(defs.keySet()));
      }
      borrowed.add(def);
    }
    for (int i = 0; i < borrowed.size(); i++) {
      for (String used : borrowed.get(i).body().names()) {
        if (defs.containsKey(used) && met.add(used)) {
          borrowed.add(defs.get(used));
        }
      }
    }
    return borrowed.stream().map(def -> def.span().text()).collect(Collectors.joining("\n"));
  }
}
