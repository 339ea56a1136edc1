package roundtable.internal.elaborate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import roundtable.Semantics;
import roundtable.internal.TestSessions;
import roundtable.internal.check.Session;
import roundtable.internal.ir.Unsupported;
import roundtable.internal.syntax.ast.Builtin;

class BuiltinElaboratorTest {
  private static final String MODEL = "var p: bool  var q: bool  agent A { }  agent B { }";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "G(p); !F(!p)",
        "F(p); U(true, p)",
        "X(0, p); p",
        "AG(p); !EF(!p)",
        "AF(p); !EG(!p)",
        "AX(p); !EX(!p)",
        "EF(p); EU(true, p)",
        "EK({B, A}, p); K(A, p) && K(B, p)",
        "CK({A}, p); K(A, p)",
        "M(A, p); !K(A, !p)",
        "KW(A, p, [q, p]); KW(A, p) && KW(A, q) && KW(A, p)",
        "EK({a in {B, A} where a != B: a}, p); K(A, p)",
        "DK({A}, p); K(A, p)"
      })
  void abbreviationsExpand(String shorter, String longer) {
    Session session = TestSessions.open(MODEL, Semantics.OBSERVATIONAL);
    assertThat(TestSessions.term(session, shorter)).isSameAs(TestSessions.term(session, longer));
  }

  @Test
  void aWrongNumberOfArgumentsShowsTheFormInTheTable() {
    Session session = TestSessions.open(MODEL, Semantics.OBSERVATIONAL);
    Set<Builtin.Kind> elsewhere = Set.of(Builtin.Kind.CLOCK, Builtin.Kind.DRAW, Builtin.Kind.QUERY);
    for (Builtin builtin : Builtin.values()) {
      if (!elsewhere.contains(builtin.kind())
          && !builtin.takes(3)
          && builtin != Builtin.COALITION) {
        assertThatThrownBy(() -> TestSessions.term(session, builtin + "(p, p, p)"))
            .hasMessageContaining("The form is " + builtin.form());
      }
    }
  }

  @Test
  void branchingTimeIsUnsupportedUnderPerfectRecall() {
    Session session = TestSessions.open(MODEL, Semantics.PERFECT_RECALL);
    assertThatThrownBy(() -> TestSessions.term(session, "AG(p)")).isInstanceOf(Unsupported.class);
  }
}
