package roundtable.internal.synthesis.rewrite;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Span;
import roundtable.internal.synthesis.base.Snippets;
import roundtable.internal.synthesis.base.StatementSite;
import roundtable.internal.synthesis.base.TextEdits;
import roundtable.internal.synthesis.history.AddedHistory;
import roundtable.internal.synthesis.history.TickSchedule;
import roundtable.internal.synthesis.rewrite.InstrumentedSource.Purpose;

/** Edits a model's text: it adds history variables, and probes or fills the open statements. */
public final class Instrumenter {
  private static final int WIDTH = 100;

  /** Matches a comment or an opening bracket. */
  private static final Pattern BEFORE_SUBJECT = Pattern.compile("//.*|(?s:/\\*.*?\\*/)|\\(");

  private final List<@Nullable Purpose> purposes = new ArrayList<>();
  private final TextEdits edits;
  private final AddedHistory history;
  private final IdentityHashMap<Stmt, StatementSite> open = new IdentityHashMap<>();
  private final Tree tree;
  private final Predicate<StatementSite> inline;
  private final Map<Stmt, HoleReplacement> replacements;

  /**
   * A site with no replacement keeps its behaviour, and gets an {@code implements} that tells where
   * it runs. {@code inline} says whether the statement can carry that itself.
   */
  public Instrumenter(
      Tree tree,
      AddedHistory history,
      List<StatementSite> sites,
      Predicate<StatementSite> inline,
      Map<Stmt, HoleReplacement> replacements) {
    this.tree = tree;
    this.edits = new TextEdits(tree.text());
    this.history = history;
    this.inline = inline;
    this.replacements = replacements;
    sites.forEach(site -> open.put(site.statement(), site));
  }

  /** Makes the edits. It can be called only once. */
  public InstrumentedSource edit() {
    boolean hasEnvironment = false;
    for (Decl declaration : tree.declarations()) {
      if (declaration instanceof Decl.Agent agent) {
        declare(agent);
        block(agent.program(), agent.name(), false);
      } else if (declaration instanceof Decl.Environment environment) {
        hasEnvironment = true;
        block(environment.program(), "", true);
        append(environment, history.eachTick());
      }
    }
    List<String> last = new ArrayList<>(history.declarations(""));
    if (!hasEnvironment && !history.eachTick().isEmpty()) {
      last.add("environment { " + String.join("; ", history.eachTick()) + " }");
    }
    if (!last.isEmpty()) {
      edits.insert(tree.text().length(), "\n" + String.join("\n", last) + "\n");
    }
    return new InstrumentedSource(edits.result(), purposes);
  }

  private void append(Decl.Environment environment, List<String> lines) {
    int brace = environment.span().end() - 1;
    boolean ownLine = edits.indentAt(brace) != null;
    int end = ownLine ? brace : edits.text.substring(0, brace).stripTrailing().length();
    String separator =
        environment.program().isEmpty() || edits.text.charAt(end - 1) == ';' ? " " : "; ";
    for (String line : lines) {
      edits.insert(end, ownLine ? "  " + line + "\n" : separator + line);
      separator = "; ";
    }
  }

  private void declare(Decl.Agent agent) {
    List<String> lines = history.declarations(agent.name());
    if (!agent.variables().isEmpty()) {
      edits.insertAfter(agent.variables().get(agent.variables().size() - 1).span(), lines);
    } else if (!lines.isEmpty()) {
      int place =
          agent.program().isEmpty()
              ? agent.span().end() - 1
              : agent.program().get(0).span().start();
      String indent = Objects.requireNonNullElse(edits.indentAt(place), "  ");
      lines.forEach(line -> edits.insert(place, line + "\n" + indent));
    }
  }

  private void block(List<Stmt> block, String owner, boolean inTick) {
    for (int i = 0; i < block.size(); i++) {
      Stmt statement = block.get(i);
      boolean tick = !inTick && TickSchedule.isTick(block, i);
      List<String> entries = tick ? history.entries(owner, statement) : List.of();
      String closing = entries.isEmpty() ? "" : record(statement, entries);
      StatementSite site = open.get(statement);
      if (site != null) {
        fill(site, closing.startsWith("\n") ? "  " : "");
      } else if (Statements.meaning(statement) != null) {
        purposes.add(null);
      }
      Statements.blocks(statement).forEach(inner -> block(inner, owner, inTick || tick));
      edits.insert(statement.span().end(), closing);
    }
  }

  /** Makes the entries part of the statement's tick. Returns what must follow the statement. */
  private String record(Stmt statement, List<String> entries) {
    Span span = statement.span();
    if (statement instanceof Stmt.Step step && !step.body().isEmpty()) {
      int first = step.body().get(0).span().start();
      entries.forEach(entry -> edits.insert(first, entry + edits.separator(first)));
      return "";
    }
    String indent = edits.indentAt(span.start());
    if (indent == null) {
      edits.insert(span.start(), "step { " + String.join("; ", entries) + "; ");
      return " }";
    }
    String line = "\n" + indent + "  ";
    edits.insert(span.start(), "step {" + line + String.join(line, entries) + line);
    for (int at = span.start(); at < span.end(); at++) {
      if (edits.text.charAt(at) == '\n') {
        edits.insert(at + 1, "  ");
      }
    }
    return "\n" + indent + "}";
  }

  private void fill(StatementSite site, String deeper) {
    Span span = site.statement().span();
    HoleReplacement replacement = replacements.get(site.statement());
    boolean own = inline.test(site);
    if (replacement != null && replacement.replaced().isEmpty()) {
      edits.replace(span, "skip");
      return;
    }
    List<String> before =
        replacement != null
            ? replacement.checks()
            : own
                ? List.of()
                : List.of(HoleReplacement.check(Snippets.truth(true), Snippets.truth(true)));
    for (String check : before) {
      edits.insert(span.start(), check + edits.separator(span.start()) + deeper);
      purposes.add(new Purpose(site, false));
    }
    List<HoleReplacement.Replacement> parts =
        new ArrayList<>(replacement == null ? List.of() : replacement.replaced());
    if (own) {
      purposes.add(new Purpose(site, true));
      if (site.meaning() == null) {
        String guess =
            replacement == null
                ? "???"
                : Printer.expression(parts.remove(parts.size() - 1).fresh());
        int place = subjectStart(site);
        int length = site.subject().span().text().lines().findFirst().orElse("").length();
        String indent = edits.indentAt(span.start());
        boolean fits = place - edits.lineStart(place) + guess.length() + length + 16 < WIDTH;
        edits.insert(
            place,
            guess
                + (fits || indent == null ? " " : "\n" + indent + deeper + "    ")
                + "implements ");
      }
    }
    parts.forEach(part -> edits.replace(part.old().span(), Printer.expression(part.fresh())));
  }

  /** Before any brackets round it, which its span leaves out. */
  private int subjectStart(StatementSite site) {
    int start = site.subject().span().start();
    int from =
        site.statement() instanceof Stmt.Assign assign
            ? assign.target().span().end()
            : site.statement().span().start();
    Matcher parts = BEFORE_SUBJECT.matcher(edits.text).region(from, start);
    while (parts.find()) {
      if (parts.group().equals("(")) {
        return parts.start();
      }
    }
    return start;
  }
}
