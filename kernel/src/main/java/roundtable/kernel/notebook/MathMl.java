package roundtable.kernel.notebook;

import static roundtable.internal.report.document.HtmlMarkup.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.kernel.notebook.TexInput.Unreadable;

/** Turns a TeX formula into MathML, which browsers set with no script and no network. */
final class MathMl {
  private static final int MAX_DEPTH = 100;
  private static final Set<String> CLOSERS = Set.of("", "}", "&", "\\\\", "\\right", "\\end");
  private static final String THIN = "<mspace width=\"0.17em\"/>";

  private final TexInput in;
  private String font = "";
  private int depth;

  private MathMl(TexInput in) {
    this.in = in;
  }

  /** Definitions go into the macros, for later formulas. Throws {@link Unreadable}. */
  static String of(String tex, boolean displayed, Map<String, TexInput.Macro> macros) {
    MathMl formula = new MathMl(new TexInput(tex, macros));
    String body = formula.table("c");
    if (!formula.in.peek().isEmpty()) {
      throw new Unreadable("a " + formula.in.peek() + " closes nothing");
    }
    return (displayed ? "<math display=\"block\">" : "<math>") + body + "</math>";
  }

  private static String tag(String name, String content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }

  private static String upright(String text) {
    return "<mi mathvariant=\"normal\">" + escape(text) + "</mi>";
  }

  private static String fence(String text, boolean stretchy) {
    return "<mo stretchy=\"" + stretchy + "\" lspace=\"0\" rspace=\"0\">" + escape(text) + "</mo>";
  }

  private String row(String closer) {
    StringBuilder row = new StringBuilder();
    while (!CLOSERS.contains(in.peek()) && !in.peek().equals(closer)) {
      row.append(scripted());
    }
    return tag("mrow", row.toString());
  }

  /** Rows and cells, whose alignments l, c and r repeat. A lone cell is no table. */
  private String table(String columns) {
    List<List<String>> rows = new ArrayList<>();
    do {
      List<String> cells = new ArrayList<>();
      do {
        cells.add(row(""));
      } while (in.skip("&"));
      rows.add(cells);
    } while (nextLine() && !in.peek().equals("\\end") && !in.peek().isEmpty());
    if (rows.size() == 1 && rows.get(0).size() == 1) {
      return rows.get(0).get(0);
    }
    StringBuilder table = new StringBuilder();
    for (List<String> cells : rows) {
      table.append("<mtr>");
      for (int i = 0; i < cells.size(); i++) {
        table.append("<mtd class=\"").append(columns.charAt(i % columns.length())).append("\">");
        table.append(cells.get(i)).append("</mtd>");
      }
      table.append("</mtr>");
    }
    return tag("mtable", table.toString());
  }

  private boolean nextLine() {
    boolean found = in.skip("\\\\");
    if (found && in.touches("[")) {
      optional();
    }
    return found;
  }

  private String optional() {
    in.expect("[");
    String inside = row("]");
    in.expect("]");
    return inside;
  }

  private String scripted() {
    String first = in.peek();
    String name = first.startsWith("\\") ? first.substring(1) : "";
    String base = first.matches("[_^']") ? "<mrow></mrow>" : atom(true);
    boolean limits = TexSymbols.WITH_LIMITS.containsKey(name) || name.endsWith("brace");
    String below = "";
    String above = "";
    while (true) {
      if (in.skip("'")) {
        base = tag("mrow", base + upright("′"));
      } else if (in.skip("^")) {
        above += atom(false);
      } else if (in.skip("_")) {
        below += atom(false);
      } else if (!in.skip("\\limits") && !in.skip("\\nolimits")) {
        break;
      }
    }
    String kind =
        (below.isEmpty() ? "" : limits ? "under" : "sub")
            + (above.isEmpty() ? "" : limits ? "over" : "sup");
    String scripts =
        (below.isEmpty() ? "" : tag("mrow", below)) + (above.isEmpty() ? "" : tag("mrow", above));
    boolean function = TexSymbols.FUNCTIONS.contains(name) || name.equals("operatorname");
    String whole = kind.isEmpty() ? base : tag("m" + kind, base + scripts);
    if (function) {
      return THIN + whole + (in.peek().matches("[(\\[]") ? "" : THIN);
    }
    // Chrome gives an operator no room once it has a script.
    return !kind.isEmpty() && (limits || TexSymbols.OPERATORS.containsKey(name))
        ? THIN + whole + THIN
        : whole;
  }

  /** As an argument only the first digit of a number counts, so that x^12 is as TeX has it. */
  private String atom(boolean wholeNumber) {
    if (CLOSERS.contains(in.peek())) {
      throw new Unreadable("an argument is missing");
    } else if (++depth > MAX_DEPTH) {
      throw new Unreadable("it is nested too deeply");
    }
    String token = in.next();
    String atom;
    if (token.equals("{")) {
      atom = row("");
      in.expect("}");
    } else if (token.startsWith("\\")) {
      atom = command(token.substring(1));
    } else if (token.matches("[0-9]")) {
      StringBuilder digits = new StringBuilder(TexSymbols.inFont(token.charAt(0), font));
      while (wholeNumber && in.peek().matches("[0-9]")) {
        digits.append(TexSymbols.inFont(in.next().charAt(0), font));
      }
      atom = tag("mn", digits.toString());
    } else {
      atom = character(token);
    }
    depth--;
    return atom;
  }

  private String character(String token) {
    int c = token.codePointAt(0);
    if (Character.isLetter(c)) {
      return font.isEmpty() ? tag("mi", token) : upright(TexSymbols.inFont(c, font));
    }
    return switch (token) {
      case "(", ")", "[", "]", "|", "/", ".", "!" -> fence(token, false);
      case "~" -> command("space");
      case "-" -> tag("mo", "−");
      case "*" -> tag("mo", "∗");
      default -> tag("mo", escape(token));
    };
  }

  private String command(String name) {
    if (TexSymbols.LETTERS.containsKey(name)) {
      return tag("mi", TexSymbols.LETTERS.get(name));
    } else if (TexSymbols.UPRIGHT.containsKey(name)) {
      return upright(TexSymbols.UPRIGHT.get(name));
    } else if (TexSymbols.FUNCTIONS.contains(name)) {
      return upright(name);
    } else if (TexSymbols.OPERATORS.containsKey(name)) {
      return "<mo stretchy=\"false\">" + escape(TexSymbols.OPERATORS.get(name)) + "</mo>";
    } else if (TexSymbols.FENCES.containsKey(name)) {
      return fence(TexSymbols.FENCES.get(name), false);
    } else if (TexSymbols.WITH_LIMITS.containsKey(name)) {
      String symbol = TexSymbols.WITH_LIMITS.get(name);
      return "<mo movablelimits=\"true\" lspace=\"0\" rspace=\"0.17em\">" + symbol + "</mo>";
    } else if (TexSymbols.SPACES.containsKey(name) || name.isBlank()) {
      return "<mspace width=\"" + TexSymbols.SPACES.getOrDefault(name, "0.25") + "em\"/>";
    } else if (TexSymbols.ACCENTS.containsKey(name)) {
      String accent = tag("mo", TexSymbols.ACCENTS.get(name));
      return "<mover accent=\"true\">" + atom(false) + accent + "</mover>";
    } else if (TexSymbols.FONTS.containsKey(name)) {
      return inFont(TexSymbols.FONTS.get(name));
    } else if (TexSymbols.TEXT_STYLES.containsKey(name)) {
      return "<mtext style=\"" + TexSymbols.TEXT_STYLES.get(name) + "\">" + text() + "</mtext>";
    }
    return structure(name);
  }

  private String structure(String name) {
    return switch (name) {
      case "frac", "dfrac", "tfrac" -> tag("mfrac", atom(false) + atom(false));
      case "binom" ->
          between("(", "<mfrac linethickness=\"0\">" + atom(false) + atom(false) + "</mfrac>", ")");
      case "sqrt" -> in.peek().equals("[") ? last("mroot", optional()) : tag("msqrt", atom(false));
      case "overset", "stackrel" -> last("mover", atom(false));
      case "underset" -> last("munder", atom(false));
      case "underbrace" -> tag("munder", atom(false) + tag("mo", "⏟"));
      case "overline" -> styled("border-top:1px solid;padding-top:0.1em");
      case "underline" -> styled("border-bottom:1px solid;padding-bottom:0.1em");
      case "boxed" -> styled("border:1px solid;padding:0.2em");
      case "operatorname" -> inFont("UPRIGHT");
      case "mathop", "mathbin", "mathrel" -> tag("mrow", THIN + atom(false) + THIN);
      case "not" -> atom(false).replaceFirst("</", "\u0338</");
      case "pmod" ->
          tag("mrow", command("enspace") + between("(", upright("mod") + THIN + atom(false), ")"));
      case "tag" -> tag("mrow", command("qquad") + tag("mtext", "(" + text() + ")"));
      case "displaystyle", "textstyle" ->
          "<mrow displaystyle=\"" + name.startsWith("d") + "\">" + row("") + "</mrow>";
      case "nonumber", "notag", "hline" -> "<mrow></mrow>";
      case "left" -> delimited();
      case "begin" -> environment();
      default -> {
        if (!name.matches("middle|[bB]igg?[lmr]?")) {
          throw new Unreadable("\\" + name + " is not supported");
        }
        yield fence(delimiter(), name.equals("middle"));
      }
    };
  }

  /** TeX gives this part before the argument, and MathML after it. */
  private String last(String element, String part) {
    return tag(element, atom(false) + part);
  }

  private String styled(String style) {
    return "<mrow style=\"" + style + "\">" + atom(false) + "</mrow>";
  }

  private String inFont(String inner) {
    String outer = font;
    font = inner;
    String argument = atom(false);
    font = outer;
    return argument;
  }

  private String text() {
    StringBuilder text = new StringBuilder();
    for (String token : in.argument()) {
      if (token.equals("$") || token.matches("\\\\[a-zA-Z]+")) {
        throw new Unreadable(token + " is not supported inside text");
      }
      text.append(token.matches("[{}]") ? "" : token.replaceFirst("^\\\\", ""));
    }
    // MathML drops ordinary spaces at the ends.
    return escape(text.toString()).replaceAll("[\\s~]+", "\u00A0");
  }

  private static String between(String open, String inside, String close) {
    return tag("mrow", fence(open, true) + inside + fence(close, true));
  }

  private String delimited() {
    String open = delimiter();
    String inside = row("");
    in.expect("\\right");
    return between(open, inside, delimiter());
  }

  private String delimiter() {
    String token = in.next();
    if (token.startsWith("\\") && TexSymbols.FENCES.containsKey(token.substring(1))) {
      return TexSymbols.FENCES.get(token.substring(1));
    } else if (!token.matches("[()\\[\\]|/.]")) {
      throw new Unreadable("a bracket is missing");
    }
    return token.replace(".", "");
  }

  private String environment() {
    String name = String.join("", in.argument());
    String body =
        switch (name.replace("*", "")) {
          case "align", "aligned", "split" -> table("RL");
          case "equation", "gather", "gathered", "matrix" -> table("c");
          case "eqnarray" -> table("rcl");
          case "array" -> table(String.join("", in.argument()).replaceAll("[^lcr]", "") + "c");
          case "cases" -> between("{", table("l"), "");
          case "pmatrix" -> between("(", table("c"), ")");
          case "bmatrix" -> between("[", table("c"), "]");
          case "vmatrix" -> between("|", table("c"), "|");
          default -> throw new Unreadable("the environment " + name + " is not supported");
        };
    if (!in.skip("\\end") || !String.join("", in.argument()).equals(name)) {
      throw new Unreadable("\\end{" + name + "} is missing");
    }
    return body;
  }
}
