package roundtable.internal.syntax.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import roundtable.internal.syntax.ast.Clause;
import roundtable.internal.syntax.ast.MagicRequest;

class MagicParserTest {
  @Test
  void aHabitIsAFormulaToMendAndNoMistypedCheck() {
    for (String question : List.of("Knows(C, p)", "False")) {
      assertThat(MagicParser.selectors(question, List.of("known"), Set.of("C", "p"))).isEmpty();
    }
    assertThat(MagicParser.selectors("Knows(1)", List.of("Knows"), Set.of())).isPresent();
  }

  @Test
  void aTitleThatIsNoFormulaIsPutInQuotes() {
    List<String> titles = List.of("∀ 2", "∀ 2 with n=2", "coin", "a // b");
    assertThat(MagicParser.quoteTitle("∀ 2 expect holds", titles))
        .isEqualTo("\"∀ 2\" expect holds");
    assertThat(MagicParser.quoteTitle("∀ 2 with n=2", titles)).isEqualTo("\"∀ 2 with n=2\"");
    assertThat(MagicParser.quoteTitle("a // b", titles)).isEqualTo("\"a // b\"");
    assertThat(MagicParser.quoteTitle("coin", titles)).isEqualTo("coin");
    assertThat(MagicParser.quoteTitle("∀ 23", titles)).isEqualTo("∀ 23");
  }

  private static final Set<String> MODELS = Set.of("muddy");

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          muddy                                     ; muddy ; ''             ; {}                   ; ''
          muddy spec1 with n=4, slots = n + 1       ; muddy ; spec1          ; {n=4, slots=n + 1}   ; ''
          a under clock with p=1 / 2 q=-1           ; ''    ; a              ; {p=1 / 2, q=-1}      ; clock
          with n=min(2, 3), under perfect-recall    ; ''    ; ''             ; {n=min(2, 3)}        ; perfect-recall
          muddy with n=2 with m=3 at end: x         ; muddy ; at end: x      ; {n=2, m=3}           ; ''
          muddy 2 * k > n                           ; muddy ; 2 * k > n      ; {}                   ; ''
          muddy[1]                                  ; ''    ; muddy[1]       ; {}                   ; ''
          muddy != x                                ; ''    ; muddy != x     ; {}                   ; ''
          muddy and x                               ; ''    ; muddy and x    ; {}                   ; ''
          under and with                            ; ''    ; under and with ; {}                   ; ''
          with == under                             ; ''    ; with == under  ; {}                   ; ''
          spec1 // with n=4                         ; ''    ; spec1          ; {}                   ; ''
          """)
  void isTakenApart(String text, String model, String question, String settings, String semantics) {
    MagicRequest request = MagicParser.request(" " + text, MODELS);
    assertThat(request.model()).isEqualTo(model);
    assertThat(request.question()).isEqualTo(question);
    assertThat(request.settings()).hasToString(settings);
    assertThat(request.semantics()).isEqualTo(semantics);
  }

  @Test
  void aFormulaKeepsItsLine() {
    assertThat(MagicParser.request(" muddy with n=4\n\n  x", MODELS).question())
        .isEqualTo("\n\n  x");
  }

  @ParameterizedTest
  @ValueSource(strings = {" with n", " with n=", " with n=1, m", " with n=1,2", " with n=1, n=2"})
  void aBadSettingIsNeverIgnored(String text) {
    assertThatThrownBy(() -> MagicParser.request(text, MODELS))
        .hasMessageFindingMatch("name=value|set twice");
  }

  @Test
  void outcomesMayHaveASign() {
    assertThat(expected("q expect -1/2, {-1} under clock")).contains("-1/2, {-1}");
    assertThat(expected("q expect /* surely */ holds // expect fails")).contains("holds");
    assertThat(expected("expect expect holds other")).contains("holds");
    assertThat(expected("at end: leak(A, s) under clock expect -1")).contains("-1");
    assertThat(expected("x == expect -1")).isEmpty();
    assertThat(expected("at end expect -1 == x")).isEmpty();
    assertThat(expected("\"We expect more\"")).isEmpty();
    assertThatThrownBy(() -> expected("expect holds expect fails")).hasMessageContaining("once");
  }

  private static Optional<String> expected(String text) {
    return MagicParser.expectation(text).map(clause -> clause.span().text());
  }

  @Test
  void checksAreToldFromFormulas() {
    assertThat(selectors("s(1, 2), s (2,1) typo")).contains(List.of("s(1, 2)", "s (2,1)", "typo"));
    assertThat(selectors("Amy learns it")).contains(List.of("Amy learns it"));
    assertThat(selectors("s 'Amy learns it'")).contains(List.of("s", "Amy learns it"));
    assertThat(selectors("\"x or y\"")).contains(List.of("x or y"));
    assertThat(List.of("x or y", "x", "s && s", "s(i in 1..2: x)", "s(1"))
        .allMatch(text -> selectors(text).isEmpty());
  }

  private static Optional<List<String>> selectors(String text) {
    return MagicParser.selectors(
        text, List.of("s", "Amy learns it", "x or y"), Set.of("x", "y", "or", "Amy"));
  }

  @Test
  void axesEndBetweenTwoOperands() {
    Clause axes = MagicParser.axes("a n=1..5 step 2 m=n div 2, 3 at end: x = 1");
    assertThat(axes.span().text()).isEqualTo("n=1..5 step 2 m=n div 2, 3");
    assertThat(axes.rest()).isEqualTo("a  at end: x = 1");
  }

  @Test
  void anAliasComesLast() {
    assertThat(MagicParser.alias("wins as better").orElseThrow().span().text()).isEqualTo("better");
    assertThat(MagicParser.alias("as || x")).isEmpty();
  }
}
