package roundtable.internal.frontend;

import java.util.stream.Collectors;
import roundtable.Format;
import roundtable.Model;
import roundtable.Report;

/** Small files in other checkers' languages. */
final class Samples {
  /** Amy is shown a card for one tick. Ben never sees it. */
  static final String GLIMPSE =
      """
      Agent Environment
        Obsvars: over : boolean; end Obsvars
        Vars: card : {red, black}; face : {red, black, down}; end Vars
        Actions = {deal};
        Protocol: Other : {deal}; end Protocol
        Evolution: face = down and over = true if over = false; end Evolution
      end Agent
      Agent Amy
        Lobsvars = {face};
        Vars: calm : boolean; end Vars
        Actions = {wait};
        Protocol: Other : {wait}; end Protocol
        Evolution: calm = true if calm = true; end Evolution
      end Agent
      Agent Ben
        Vars: calm : boolean; end Vars
        Actions = {wait};
        Protocol: Other : {wait}; end Protocol
        Evolution: calm = true if calm = true; end Evolution
      end Agent
      Evaluation
        isRed if Environment.card = red;
        over if Environment.over = true;
      end Evaluation
      InitStates
        Environment.over = false and Environment.face = Environment.card
        and Amy.calm = true and Ben.calm = true;
      end InitStates
      Groups both = {Amy, Ben}; end Groups
      Formulae %s end Formulae
      """;

  private Samples() {}

  static Model ispl(String text) {
    return Model.parse(text, "test.ispl", Format.ISPL);
  }

  static Model mck(String text) {
    return Model.parse(text, "test.mck", Format.MCK);
  }

  /** One agent with x and y in 0..3, both 0 at first. Propositions x0…x3 and y0…y3 test them. */
  static String counters(String protocol, String evolution, String formulas) {
    StringBuilder propositions = new StringBuilder();
    for (int i = 0; i <= 3; i++) {
      propositions.append("x%d if C.x = %d; y%d if C.y = %d; ".formatted(i, i, i, i));
    }
    return """
        Agent C
          Vars: x : 0..3; y : 0..3; end Vars
          Actions = {a, b, c};
          Protocol: %s end Protocol
          Evolution: %s end Evolution
        end Agent
        Evaluation %s end Evaluation
        InitStates C.x = 0 and C.y = 0; end InitStates
        Formulae %s end Formulae
        """
        .formatted(protocol, evolution, propositions, formulas);
  }

  static String counters(String evolution, String formulas) {
    return counters("Other : {a};", evolution, formulas);
  }

  static String verdicts(Report report) {
    return report.results().stream()
        .map(result -> result.verdict().toString())
        .collect(Collectors.joining(" "));
  }
}
