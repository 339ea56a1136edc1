package roundtable.naive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import roundtable.naive.RandomFormulas.May;
import roundtable.naive.Sketch.Sort;
import roundtable.naive.Sketch.Term;

/** Writes a model of unrelated agents, with every kind of declaration and statement. */
final class RandomPrograms {
  private static final List<Sort> SORTS =
      List.of(
          Sort.BOOL,
          Sort.BOOL,
          Sort.BOOL,
          Sort.BOOL,
          Sort.BOOL,
          Sort.COLOUR,
          Sort.range(0, 2),
          Sort.range(-1, 1),
          Sort.range(-3, 1),
          Sort.range(1, 4));

  /** An agent or a family. Its name is {@code C[#]} for a family. */
  private record Block(
      String name, List<String> indices, List<Term> own, List<Term> writes, StringBuilder text) {}

  private final Sketch sketch;
  private final List<Term> shared = new ArrayList<>();
  private final List<Term> assignable = new ArrayList<>();
  private boolean endless;

  RandomPrograms(Sketch sketch) {
    this.sketch = sketch;
  }

  void write() {
    sketch.line("type Colour = {red, green, blue}");
    if (sketch.percent(50)) {
      sketch.line(
          "def mix(a, b) = "
              + sketch.oneOf(
                  "a && !b",
                  "a ? b : !b",
                  "parity(i in 1..n: i == 1 ? a : b)",
                  "exists(x in bool: x == a && (x || b))"));
      sketch.connectives.add("mix");
    }
    for (int count = sketch.between(2, 3); count > 0; count--) {
      sharedVariable();
    }
    List<Block> blocks = new ArrayList<>();
    for (String name :
        sketch.pick(
            List.of(
                List.of("C[#]", "B"),
                List.of("A", "B"),
                List.of("A", "B"),
                List.of("A", "B", "D"),
                List.of("C[#]"),
                List.of("A", "C[#]")))) {
      blocks.add(declare(name));
    }
    int programsAt = sketch.text().length();
    if (sketch.percent(30)) {
      sharedVariable();
    }
    RandomFormulas anywhere = new RandomFormulas(sketch, List.copyOf(sketch.terms), List.of());
    if (sketch.percent(30)) {
      sketch.line("init " + anywhere.bool(1));
    }
    if (sketch.percent(40)) {
      sketch.line("def fact(i) = " + anywhere.bind().bool(2));
      sketch.terms.add(new Term("fact(#)", Sort.BOOL));
    }
    for (Term variable : assignable) {
      Block owner = sketch.pick(blocks);
      if (owner.indices.isEmpty() || variable.text().contains("#")) {
        owner.writes.add(variable.at(owner.indices.isEmpty() ? "#" : "i"));
      }
      if (sketch.errors && sketch.percent(30)) {
        sketch.pick(blocks).writes.add(variable);
      }
    }
    StringBuilder agents = new StringBuilder();
    blocks.forEach(block -> agents.append(complete(block)));
    sketch.insert(programsAt, agents.toString());
    String environment = "";
    if (!assignable.isEmpty() && sketch.percent(40)) {
      RandomFormulas reads =
          anywhere.allow(sketch.knowledgeInPrograms, May.KNOW).allow(sketch.errors, May.ERR);
      environment = instant(reads, assignable, 1, false);
    }
    environment += sketch.blocks ? blocking(anywhere) : "";
    sketch.line(environment.isEmpty() ? "" : "environment { " + environment + " }");
    sketch.line(sketch.maybe(10, () -> "show summary: " + anywhere.bool(1)));
    if (endless || sketch.percent(15)) {
      sketch.line("horizon " + sketch.between(endless ? 2 : 0, 5));
    }
  }

  /** Blocks every step from some states, or only some of the steps, or both. */
  private String blocking(RandomFormulas reads) {
    endless = true;
    sketch.line("var " + NaiveModel.ALIVE + ": bool = true");
    String blocked = reads.atom() + " && " + reads.bool(1);
    String draw = "";
    if (sketch.percent(50)) {
      sketch.line("var risk: bool = false");
      draw = "risk := any\n";
      blocked = "risk && " + reads.atom() + sketch.oneOf("", " || " + blocked);
    }
    return draw + "if " + blocked + " { " + NaiveModel.ALIVE + " := false }";
  }

  private void sharedVariable() {
    boolean fresh = sketch.percent(10);
    Term term = variable(fresh ? "fresh" : "var", shared, List.of(), sketch::line);
    shared.add(term);
    sketch.terms.add(term);
    if (!fresh) {
      assignable.add(term);
    }
  }

  private Term variable(
      String keyword, List<Term> earlier, List<String> indices, Consumer<String> out) {
    Sort sort = sketch.pick(SORTS);
    String name = sketch.newName(sort.equals(Sort.BOOL) ? "b" : sort.isInteger() ? "x" : "c");
    RandomFormulas reads =
        new RandomFormulas(sketch, earlier, indices)
            .allow(sketch.errors && sketch.percent(25), May.ERR);
    String initial =
        switch (keyword.equals("fresh") ? 0 : sketch.between(0, 5)) {
          case 0, 1 -> "";
          case 2 -> " = " + draw(reads, sort);
          case 3 -> " = " + reads.value(sort, 1);
          default -> " = " + reads.literal(sort);
        };
    int shape = sketch.between(indices.isEmpty() ? 0 : 2, 11);
    String dimensions = shape > 2 ? "" : sketch.percent(15) ? "[1..n][-1..-1]" : "[1..n]";
    if (dimensions.equals("[1..n]") && !keyword.equals("fresh") && sketch.percent(40)) {
      initial = " = " + whole(reads, sort);
    }
    out.accept(keyword + " " + name + dimensions + ": " + sort.text() + initial);
    return new Term(name + dimensions.replace("1..n", "#").replace("-1..", ""), sort);
  }

  /** What a whole array can be given. */
  private String whole(RandomFormulas reads, Sort sort) {
    return switch (sketch.between(0, 6)) {
      case 0, 1, 2 -> "shuffle(" + reads.array(sort) + ")";
      case 3 ->
          sketch.percent(50)
              ? "any(" + reads.array(sort) + ", " + reads.array(sort) + ")"
              : draw(reads, sort);
      default -> reads.array(sort);
    };
  }

  /** A condition on a value to draw. Unless errors are allowed, some value meets it. */
  private String qualifies(RandomFormulas reads, String name, Sort sort) {
    String test =
        name
            + (sort.isInteger() ? sketch.oneOf(" != ", " < ", " >= ") : " != ")
            + reads.value(sort, 0);
    return "("
        + test
        + sketch.maybe(40, () -> sketch.oneOf(" && ", " ^ ") + reads.bool(sketch.between(0, 1)))
        + ")"
        + (reads.may().contains(May.ERR) && sketch.percent(50)
            ? ""
            : " || " + name + " == " + reads.literal(sort));
  }

  private String draw(RandomFormulas reads, Sort sort) {
    if (sketch.percent(25)) {
      return "any(d in " + sort.text() + " where " + qualifies(reads, "d", sort) + ")";
    } else if (sort.isInteger() && sketch.percent(25)) {
      int high = sort.high() + (reads.may().contains(May.ERR) ? sketch.between(0, 1) : 0);
      return "any(" + sketch.between(sort.low(), sort.high()) + ".." + high + ")";
    }
    if (sketch.probabilities && sort.equals(Sort.BOOL) && sketch.percent(50)) {
      return "chance(" + sketch.probability() + ")";
    }
    if (sketch.percent(35)) {
      return "any";
    }
    return "any("
        + reads.value(sort, 0)
        + ", "
        + reads.literal(sort)
        + sketch.maybe(25, () -> ", " + reads.value(sort, 1))
        + ")";
  }

  private Block declare(String name) {
    List<String> indices = name.contains("#") ? List.of("i") : List.of();
    Block block =
        new Block(name, indices, new ArrayList<>(), new ArrayList<>(), new StringBuilder());
    sketch.agents.add(name);
    for (int count = sketch.between(1, 2); count > 0; count--) {
      Term own =
          variable(
              "var",
              Sketch.join(shared, block.own),
              indices,
              line -> block.text.append(line).append('\n'));
      block.own.add(own);
      block.writes.add(own);
      sketch.terms.add(new Term(name + "." + own.text(), own.sort()));
    }
    return block;
  }

  private String complete(Block block) {
    List<Term> visible = new ArrayList<>(block.own);
    RandomFormulas all = new RandomFormulas(sketch, shared, block.indices);
    for (Term term : shared) {
      if (sketch.percent(45)) {
        Term seen = sketch.percent(60) ? term : term.at(all.constantIndex());
        block.text.append("sees ").append(seen.text().replaceAll("\\[#.*", "")).append('\n');
        visible.add(seen);
      }
    }
    if (sketch.percent(45)) {
      Sort sort = sketch.pick(SORTS);
      String name = sketch.newName("seen");
      String value = all.allow(sketch.errors && sketch.percent(30), May.ERR).value(sort, 1);
      block.text.append("sees ").append(name).append(" = ").append(value).append('\n');
      visible.add(new Term(name, sort));
    }
    if (sketch.percent(20)) {
      block.text.append("sees ").append(all.bool(1)).append('\n');
    }
    if (sketch.percent(30)) {
      String name = sketch.newName("own");
      String body = new RandomFormulas(sketch, visible, block.indices).bool(1);
      block.text.append("def ").append(name).append(" = ").append(body).append('\n');
      visible.add(new Term(name, Sort.BOOL));
      sketch.terms.add(new Term(block.name + "." + name, Sort.BOOL));
    }
    RandomFormulas reads =
        new RandomFormulas(sketch, visible, block.indices)
            .allow(sketch.knowledgeInPrograms, May.KNOW_ITSELF)
            .allow(sketch.views == Views.PERFECT_RECALL && !sketch.blocks, May.PAST)
            .allow(sketch.errors, May.ERR);
    String program = statements(block, reads, sketch.percent(8) ? 0 : sketch.between(1, 3), 2);
    return "agent " + block.name.replace("#", "i in 1..n") + " {\n" + block.text + program + "}\n";
  }

  private String statements(Block block, RandomFormulas reads, int count, int depth) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      text.append(sketch.maybe(12, () -> label(block)));
      text.append(sketch.maybe(8, () -> show(reads)));
      text.append(statement(block, reads, depth)).append('\n');
    }
    return text + sketch.maybe(20, () -> show(reads)) + sketch.maybe(8, () -> label(block));
  }

  /** It may read what its agent does not see. */
  private String show(RandomFormulas reads) {
    RandomFormulas all =
        new RandomFormulas(sketch, sketch.terms, reads.indices())
            .allow(sketch.errors && sketch.percent(30), May.ERR);
    return "show row: " + (sketch.percent(70) ? all.bool(1) : all.integer(1)) + ";\n";
  }

  private String label(Block block) {
    String label = sketch.newName("at");
    sketch.labels.add(block.name + "@" + label);
    return label + ": ";
  }

  private String statement(Block block, RandomFormulas reads, int depth) {
    return switch (sketch.between(depth > 0 ? 0 : 7, 15)) {
      case 0, 1, 2, 3 ->
          test("if ", block, reads)
              + " { "
              + statements(block, reads, sketch.between(1, 2), depth - 1)
              + " }"
              + sketch.maybe(
                  15, () -> " else if " + reads.atom() + " { " + statement(block, reads, 0) + " }")
              + sketch.maybe(60, () -> " else { " + statements(block, reads, 1, depth - 1) + " }");
      case 4, 5 -> loop(block, reads, depth);
      case 6 ->
          "for "
              + reads.nextIndex()
              + " in 1..n"
              + sketch.maybe(
                  50, () -> " where " + reads.nextIndex() + " != " + reads.constantIndex())
              + " { "
              + statement(block, reads.bind(), 0)
              + " }";
      case 7, 8 -> "step { " + instant(reads, block.writes, 1, true) + " }";
      case 9 -> "skip";
      default -> assignment(reads, block.writes, true);
    };
  }

  private String test(String keyword, Block block, RandomFormulas reads) {
    return !sketch.blocks && sketch.percent(12)
        ? label(block) + keyword + guess(reads)
        : keyword + reads.bool(1);
  }

  private String loop(Block block, RandomFormulas reads, int depth) {
    if (sketch.percent(40)) {
      String counter = sketch.newName("turns");
      block.text.append("var ").append(counter).append(": 0..2 = 0\n");
      return "while "
          + counter
          + " < 2 && "
          + reads.bool(0)
          + " { step { "
          + assignment(reads, block.writes, true)
          + "; "
          + counter
          + " := "
          + counter
          + " + 1 } }";
    }
    endless = true;
    String body = statements(block, reads, sketch.between(0, 1), depth - 1);
    String tick = assignment(reads, block.writes, true) + "\n";
    return (sketch.percent(30) ? "while true" : test("while ", block, reads))
        + " { "
        + (sketch.percent(50) ? body + tick : tick + body)
        + " }";
  }

  /** The statements of a step or of the environment. */
  private String instant(RandomFormulas reads, List<Term> writes, int depth, boolean inAgent) {
    StringBuilder text = new StringBuilder();
    for (int count = sketch.between(1, depth + 1); count > 0; count--) {
      if (depth > 0 && sketch.percent(35)) {
        text.append("if ")
            .append(reads.bool(1))
            .append(" { ")
            .append(instant(reads, writes, 0, inAgent));
        text.append(sketch.maybe(50, () -> "} else { " + instant(reads, writes, 0, inAgent)))
            .append("}\n");
      } else {
        text.append(assignment(reads, writes, inAgent)).append('\n');
      }
      text.append(sketch.maybe(inAgent ? 10 : 0, () -> show(reads)));
    }
    return text.toString();
  }

  private String assignment(RandomFormulas reads, List<Term> writes, boolean inAgent) {
    Term variable = sketch.pick(writes);
    if (variable.isArray() && sketch.percent(45)) {
      return variable.array() + " := " + whole(reads, variable.sort());
    }
    Term target = reads.place(variable);
    if (sketch.percent(5)) {
      Term other = reads.place(sketch.pick(writes));
      return target.text()
          + ", "
          + other.text()
          + " := "
          + (sketch.percent(30)
              ? "[" + reads.value(target.sort(), 1) + ", " + reads.value(other.sort(), 0) + "]"
              : "any(d in "
                  + target.sort().text()
                  + ", e in "
                  + other.sort().text()
                  + " where ("
                  + qualifies(reads, "d", target.sort())
                  + ") && ("
                  + qualifies(reads, "e", other.sort())
                  + "))");
    } else if (reads.may().contains(May.KNOW_ITSELF) && sketch.percent(12)) {
      return target.text() + " := " + known(reads, target.sort());
    }
    if (inAgent && !sketch.blocks && target.sort().equals(Sort.BOOL) && sketch.percent(15)) {
      return target.text() + " := " + guess(reads);
    }
    return target.text()
        + " := "
        + (sketch.percent(inAgent ? 15 : 35)
            ? draw(reads, target.sort())
            : reads.value(target.sort(), sketch.between(1, 2)));
  }

  /** The value of something hidden where it is known, and unless errors are allowed only there. */
  private String known(RandomFormulas reads, Sort sort) {
    String hidden = new RandomFormulas(sketch, sketch.terms, reads.indices()).value(sort, 1);
    return reads.may().contains(May.ERR) && sketch.percent(50)
        ? "known(" + hidden + ")"
        : "KW(" + hidden + ") ? known(" + hidden + ") : " + reads.literal(sort);
  }

  private String guess(RandomFormulas reads) {
    RandomFormulas safe = reads.allow(false, May.ERR);
    if (sketch.knowledgeInPrograms && sketch.percent(30)) {
      return "??? implements " + safe.modal(2);
    }
    String guess = reads.plain().bool(1);
    if (sketch.views == Views.OBSERVATIONAL) {
      return guess
          + " implements "
          + guess
          + " && "
          + new RandomFormulas(sketch, sketch.terms, reads.indices()).bool(1);
    }
    return guess
        + " implements "
        + (sketch.percent(45) ? "K(" + guess + ")" : safe.allow(true, May.KNOW_ITSELF).modal(2));
  }
}
