package roundtable.internal.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import roundtable.Semantics;
import roundtable.internal.TestSessions;
import roundtable.internal.check.Session;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.Source;

class ExplainerTest {
  private final Session session =
      TestSessions.open("var p: bool  var q: bool  agent A { sees q }", Semantics.PERFECT_RECALL);

  private List<Reason> reasons(String question) {
    return new Explainer(session)
        .explain(Parser.question(new Source("question", question)))
        .reasons();
  }

  @Test
  void ignoranceComesWithATwinAndWhatHoldsThere() {
    Reason.Ignorance ignorance = (Reason.Ignorance) reasons("K(A, p) where p").get(0);
    assertThat(ignorance.chain()).hasSize(1);
    assertThat(ignorance.onTwin())
        .containsExactly(new Reason.Fact("p", false, false, null, List.of()));
  }

  @Test
  void onlyTheSideThatDecidesIsFollowed() {
    assertThat(reasons("K(A, q) || K(A, p) where q"))
        .singleElement()
        .isInstanceOf(Reason.Awareness.class);
  }

  @Test
  void aFactOfAnotherTimeNamesIt() {
    assertThat(reasons("q && X(2, p) where q && !p"))
        .containsExactly(new Reason.Fact("p", false, false, 2, List.of()));
  }
}
