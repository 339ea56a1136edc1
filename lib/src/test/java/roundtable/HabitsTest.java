package roundtable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake gets its fix in the user's own phrase, and the fix works. */
class HabitsTest {
  private static final String BASE =
      """
      param n = 3
      type Month = {May, June}
      var p: bool var q: bool var said: bool var hat: 1..3 var k: 0..3 var d: 14..19 var m: Month
      var x[1..n]: bool var grid[1..2][1..2]: bool
      def f(a) = a > 1
      agent C { sees p } agent B { sees q } agent Kid[i in 1..n] { }
      """;

  private static final Model MODEL = Model.parse(BASE);

  private static String hint(Runnable mistake) {
    ModelException error = catchThrowableOfType(ModelException.class, mistake::run);
    assertThat(error).isNotNull();
    List<String> lines = error.getMessage().lines().toList();
    return lines.get(lines.size() - 1);
  }

  /** The mistake stands between « and ». */
  private static void mends(String marked, String fix, Consumer<String> use) {
    String phrase = marked.replaceAll("(?s).*«|».*", "");
    assertThat(hint(() -> use.accept(marked.replaceAll("[«»]", ""))))
        .contains("Write " + fix + " instead of " + phrase + ".");
    if (!fix.contains("…")) {
      use.accept(marked.replace("«" + phrase + "»", fix));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " # ",
      quoteCharacter = '`',
      textBlock =
          """
          «K_C p» # K(C, p)
          q -> «K_C (p && q)» && q # K(C, p && q)
          «K_C(p)» # K(C, p)
          «K_C !K_B hat == 1» # K(C, !K(B, hat == 1))
          «K_Kid[1] p» # K(Kid[1], p)
          «K_{C} p» # K(C, p)
          «K[C] p» # K(C, p)
          «K[Kid[2]](p || q)» # K(Kid[2], p || q)
          «K(C) p» # K(C, p)
          «K(C: p)» # K(C, p)
          «Knows C p» # K(C, p)
          «KW_C hat» # KW(C, hat)
          «C_{C, B} p» # CK({C, B}, p)
          «E_Kid p» # EK(Kid, p)
          at end: «C knows p» # K(C, p)
          !«C knows that B knows p» # K(C, K(B, p))
          «Kid[1] knows whether p» || q # KW(Kid[1], p)
          «C does not know p» # !K(C, p)
          «Knows(C, p)» # K(C, p)
          «knows(C, p == True)» # K(C, p == true)
          «C.knows(p)» # K(C, p)
          «D(Kid, p)» # DK(Kid, p)
          p == «False» # false
          «forall i: x[i]» # forall(i in 1..n: x[i])
          «forall i in 1..2: x[i] -> K_C x[i]» # forall(i in 1..2: x[i] -> K(C, x[i]))
          «exists(i: x[i])» # exists(i in 1..n: x[i])
          «forall(i in 1..n): x[i]» # forall(i in 1..n: x[i])
          «∀i ∈ 1..n. x[i]» # forall(i in 1..n: x[i])
          «all(x[i] for i in range(1, n + 1))» # forall(i in 1..n: x[i])
          «any(x[i] for i in 1..n if i != 2)» # exists(i in 1..n where i != 2: x[i])
          «sum(1 for i in 1..n if x[i])» == 1 # count(i in 1..n: x[i])
          «count(x)» == 1 # count(i in 1..n: x[i])
          «sum(i in 1..n: x[i])» == 1 # count(i in 1..n: x[i])
          forall(i in «range(n)»: i < n) # 0..n - 1
          «d in [15, 16]» # d in {15, 16}
          «d in (15, 16)» # d in {15, 16}
          «d in {15..16}» # d in 15..16
          p && «k + 1 not in {2, 9}» # !(k + 1 in {2, 9})
          «k not in [2, 9]» # !(k in {2, 9})
          «k ∉ {2, 9}» # !(k in {2, 9})
          «(m, d) in {(May, 15), (June, 17)}» # [m, d] in {[May, 15], [June, 17]}
          x == «[i > 1 for i in 1..n]» # [i in 1..n: i > 1]
          «M_C p» # M(C, p)
          «(m, d, k) in {(May, 15, 1), (June, 17, 2)}» # [m, d, k] in {[May, 15, 1], [June, 17, 2]}
          «any(x)» # exists(i in 1..n: x[i])
          «(m, d) == (May, 15)» # [m, d] == [May, 15]
          «2 ^ k» == 8 # pow(2, k)
          hat == «(k + 1) ^ 2» # pow(k + 1, 2)
          «2 ** k» > 1 # pow(2, k)
          «K(C, hat)» # KW(C, hat)
          p ^ «K(C, m)» # KW(C, m)
          «K(C, x)» # KW(C, x)
          «K(Kid, p)» # EK(Kid, p)
          «K({C, B}, p)» # EK({C, B}, p)
          «said == 1» # said
          K(C, «x[1] == 0») # !x[1]
          «said != 0» # said
          «1 == said» # said
          «not hat == 1» # !(hat == 1)
          «!hat in {1, 2}» # !(hat in {1, 2})
          «hat == 1 or 2» # hat in {1, 2}
          «1 < hat <= 3» # 1 < hat && hat <= 3
          «hat == k == 2» # hat == k && k == 2
          «x(1)» # x[1]
          «f[hat]» # f(hat)
          «grid[1, 2]» # grid[1][2]
          («1 if p else 2») == hat # p ? 1 : 2
          «hat mod 2» == 1 # hat % 2
          «p implies q» # p -> q
          «hat is not 1» # hat != 1
          «hat <> 1» # hat != 1
          «hat === 1» # hat == 1
          «p & q» # p && q
          «p \\/ q» # p || q
          «~p» # !p
          m == «"May"» # May
          «abs(k - 2)» == 1 # max(k - 2, -(k - 2))
          «G p» # G(p)
          «G F !p» # G(F(!p))
          «p U q» # U(p, q)
          «□p» # G(p)
          «P(p | q)» # Pr(p given q)
          """)
  void inAFormula(String marked, String fix) {
    mends(marked, fix, MODEL::checkFormula);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " # ",
      textBlock =
          """
          «var card[3]: 1..3» # var card[1..3]: 1..3
          «var card[n]: bool» # var card[1..n]: bool
          «var card[2][n + 1]: bool» # var card[1..2][1..n + 1]: bool
          «var card: bool[3]» # var card[1..3]: bool
          «var card in 1..3» # var card: 1..3
          «var done = False» # var done: bool = false
          var done: «boolean» # bool
          «var done: bool = 0» # var done: bool = false
          «var a, b: bool» # var a: bool; var b: bool
          spec s: «forall i:»\\n x[i] # forall(i in 1..n: …)
          spec s: «K_C (»p &&\\n q) # K(C, …
          agent Ann { «hat == 2» } # hat := 2
          var done: bool = «True» # true
          «boolean done = false» # var done: bool = false
          «int turn = 0» # var turn: 0..9 = 0
          «rounds = 3» # param rounds = 3
          «enum Hat {red, white}» # type Hat = {red, white}
          «def g(a): return a + 1» # def g(a) = a + 1
          «agent P[3]» { } # agent P[i in 1..3]
          «agent P[1..3]» { } # agent P[i in 1..3]
          «agent Ann sees p, q» # agent Ann { sees p, q }
          agent Ann { «observes p» } # sees p
          «spec: p» # spec name: p
          agent Ann { sees p if p { skip } «elif !p» { skip } } # else if !p { … }
          agent Ann { sees p\\n«for i in range(n):»\\n skip } # for i in 0..n - 1 { … }
          agent Ann { sees p\\n«if p == True:»\\n skip } # if p == true { … }
          agent Ann { «for (int i = 0; i < n; i++)» { skip } } # for i in 0..n - 1
          agent Ann { «pass» } # skip
          agent Ann { «sees x[j] for j in 1..n if j != 2» } # for j in 1..n where j != 2 { sees x[j] }
          agent Ann { sees p, q; «p, q = q, p» } # p, q := [q, p]
          agent Ann { hat := «random.randint(1, 3)» } # any(1..3)
          agent Ann { «said = true» } # said := true
          agent Ann { «said := 1» } # said := true
          agent Ann { var t: 0..2 = 0; «t += 1» } # t := t + 1
          agent Ann { var t: 0..2 = 0; «t++» } # t := t + 1
          agent Ann { var t: bool; t := !«self.t» } # t
          """)
  void inAModel(String marked, String fix) {
    mends(marked.replace("\\n", "\n"), fix, text -> Model.parse(BASE + text).check());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " # ",
      textBlock =
          """
          Pr(C, p == q) # %belief C about p == q.
          values(Pr(C, p)) # %belief C about p.
          K(C, p && hat) # as in hat != 0.
          EK(Kid, m) # as in m == May.
          said + 1 == 2 # as in (said ? 1 : 0).
          m == 1 # The values of Month are May, June.
          K(1, p) # such as C or B
          K(p, C) # Write K(C, p) instead
          K(C, p && ) # ^
          """)
  void whereThereIsNoOneFixTheHintStillUsesThePhrase(String mistake, String hint) {
    assertThat(hint(() -> MODEL.checkFormula(mistake))).contains(hint);
  }

  @Test
  void whatOnlyLooksLikeAHabitKeepsItsOwnHint() {
    assertThat(hint(() -> Model.parse(BASE + "var y: 0..1 = p").check())).contains("(p ? 1 : 0)");
    assertThat(hint(() -> Model.parse("fair (i in 1..2, j in 3): true"))).startsWith("For example");
    assertThat(hint(() -> Model.parse("init a &&\nk < -1 b"))).isEqualTo("Is an operator missing?");
  }

  @Test
  void aUsersOwnNameIsNoHabit() {
    assertThat(hint(() -> Model.parse(BASE + "def P(a) = a spec s: K_C P(q)")))
        .startsWith("Write K(C, P(q)) instead");
  }

  @Test
  void powersAreExact() {
    assertThat(MODEL.checkFormula("values(k, pow(2, k), pow(k - 1, 3))").tuples().toString())
        .isEqualTo("[[0, 1, -1], [1, 2, 0], [2, 4, 1], [3, 8, 8]]");
    assertThat(MODEL.checkFormula("pow(1/2, n) == 1/8 && pow(2, 70) > pow(10, 21)").holds())
        .isTrue();
    assertThatThrownBy(() -> MODEL.checkFormula("pow(2, k - 1) > 0"))
        .hasMessageContaining("The exponent -1 is negative");
  }
}
