package roundtable.internal.report.document;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Sets any text so that it is never read as commands, with only what LaTeX itself defines. */
final class LatexText {
  /** The typewriter font has all of ASCII in every font encoding. */
  private static final String TYPED = "\\{}_^~\"`<>|$";

  private static final Map<Integer, String> MATH =
      table(
          """
          α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota κ\\kappa
          λ\\lambda μ\\mu ν\\nu ξ\\xi οo π\\pi ρ\\rho σ\\sigma ς\\varsigma τ\\tau υ\\upsilon
          φ\\varphi ϕ\\phi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi
          Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega ✓\\surd ✗\\times ×\\times ·\\cdot ⋮\\vdots
          ∧\\wedge ∨\\vee ¬\\neg ⊕\\oplus ⇒\\Rightarrow ⇐\\Leftarrow ⇔\\Leftrightarrow →\\to ←\\gets
          ↔\\leftrightarrow ⇄\\rightleftharpoons ≠\\neq ≤\\leq ≥\\geq ≈\\approx −- ±\\pm ∈\\in
          ∀\\forall ∃\\exists ⊤\\top ⊥\\bot ≡\\equiv ∞\\infty ′' ²^2 ³^3 ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6
          ₇_7 ₈_8 ₉_9
          """);

  private static final Map<Integer, String> TEXT =
      table(
          """
          …\\dots –\\textendash —\\textemdash ─\\textemdash ‘\\textquoteleft ’\\textquoteright
          “\\textquotedblleft ”\\textquotedblright ß\\ss æ\\ae Æ\\AE œ\\oe Œ\\OE ø\\o Ø\\O ł\\l Ł\\L
          ı\\i #\\# %\\% &\\&
          """);

  /** Combining marks, and in the same order the accent commands for them. */
  private static final String MARKS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327";

  private static final String ACCENTS = "`'^~=u.\"rHvc";

  private LatexText() {}

  private static Map<Integer, String> table(String entries) {
    Map<Integer, String> table = new HashMap<>();
    for (String entry : entries.strip().split("\\s+", -1)) {
      table.put(entry.codePointAt(0), entry.substring(1));
    }
    return table;
  }

  static String of(Phrase phrase) {
    StringBuilder out = new StringBuilder();
    for (Phrase.Piece piece : phrase.pieces()) {
      String text = escape(piece.text());
      out.append(
          switch (piece.style()) {
            case PLAIN, MUTED -> text;
            case CODE -> "\\texttt{" + text + "}";
            case STRONG, GOOD, BAD -> "\\textbf{" + text + "}";
            case MARKED -> "\\underline{\\textbf{" + text + "}}";
          });
    }
    return out.toString();
  }

  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().forEach(c -> out.append(one(c)));
    return out.toString();
  }

  private static String one(int c) {
    if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
      return " ";
    } else if (TEXT.containsKey(c)) {
      return TEXT.get(c) + (c < 0x80 ? "" : "{}");
    } else if (MATH.containsKey(c)) {
      return "\\ensuremath{" + MATH.get(c) + "}";
    } else if (TYPED.indexOf(c) >= 0) {
      return "\\texttt{\\char" + c + "}";
    } else if (c == '[' || c == '*') {
      // Otherwise the end of the row above would take it for an option.
      return "{" + (char) c + "}";
    } else if (c == '-' || c == '\'') {
      return (char) c + "{}"; // No ligature
    } else if (c > ' ' && c < 0x7F) {
      return Character.toString(c);
    }
    String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
    int mark = parts.length() == 2 && parts.charAt(0) < 0x80 ? MARKS.indexOf(parts.charAt(1)) : -1;
    if (mark >= 0) {
      return "\\" + ACCENTS.charAt(mark) + "{" + parts.charAt(0) + "}";
    }
    String number = String.format(Locale.ROOT, "{[U+%04X]}", c);
    // XeTeX and LuaTeX can set any letter, given a font. pdfTeX would stop at it.
    return Character.isLetterOrDigit(c)
        ? "\\ifdefined\\Umathchar " + Character.toString(c) + "\\else" + number + "\\fi{}"
        : number;
  }
}
