package roundtable.internal.ir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import roundtable.Semantics;
import roundtable.internal.TestSessions;
import roundtable.internal.check.Session;

class TermsTest {
  private final Session session =
      TestSessions.open(
          "var p: bool  var q: bool  var i: 0..3  var x[1..3]: bool  agent A { sees p  here: skip }",
          Semantics.PERFECT_RECALL);

  private Term term(String text) {
    return TestSessions.term(session, text);
  }

  @Test
  void equalTermsAreOneObjectAndOthersAreNot() {
    assertThat(term("K(A, p && q)")).isSameAs(term("K(A, (p) and !!q)"));
    assertThat(term("X(2, p)")).isNotSameAs(term("X(3, p)"));
    assertThat(term("Pr(A, q) >= 1/2"))
        .isNotSameAs(term("Pr(A, q) > 1/2"))
        .isNotSameAs(term("Pr(A, q) >= 1/3"));
  }

  @Test
  void featuresAreInheritedFromArguments() {
    Term term = term("p && K(A, prev(A@here))");
    assertThat(Stream.of(Feature.values()).filter(term::uses))
        .containsExactly(Feature.STATE, Feature.LABEL, Feature.KNOWLEDGE, Feature.PAST);
    assertThat(term.is(Feature.KNOWLEDGE)).isFalse();
    assertThat(term.isPropositional()).isFalse();
    assertThat(term("p -> i < 2").isPropositional()).isTrue();
  }

  @Test
  void rebuildingFromTheSameArgumentsGivesTheSameTerm() {
    Set<Op> seen = EnumSet.noneOf(Op.class);
    term("U(x[i] ^ q, X(K(A, prev(p) || initially(q)))) && (p ? i * i + 1 : 6 div i) % 2 < time && i == 1")
        .forEachSubterm(
            part -> {
              seen.add(part.op());
              assertThat(session.instance().terms().rebuild(part, part.arguments())).isSameAs(part);
            });
    assertThat(EnumSet.complementOf(EnumSet.copyOf(seen)))
        .containsOnly(Op.MIDWAY, Op.DRAW, Op.OBSERVED, Op.LABEL, Op.STORED, Op.NOT, Op.ANNOUNCED);
  }

  @Test
  void onlyAnUnguardedIndexHasAnErrorCondition() {
    Terms terms = session.instance().terms();
    assertThat(ErrorConditions.of(term("i > 0 && x[i]"), terms)).isEmpty();
    assertThat(ErrorConditions.of(term("p && x[i]"), terms))
        .singleElement()
        .extracting(ErrorCondition::condition)
        .isSameAs(term("p && i < 1"));
  }
}
