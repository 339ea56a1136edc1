package roundtable.internal.report.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** install/tests/test_exports.py compiles what is written here. */
class LatexTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\input{x} | \\texttt{\\char92}input\\texttt{\\char123}x\\texttt{\\char125}
          a&b%c$d#   | a\\&b\\%c\\texttt{\\char36}d\\#
          ^^5c       | \\texttt{\\char94}\\texttt{\\char94}5c
          [1]--*     | {[}1]-{}-{}{*}
          φ∧Gödel    | \\ensuremath{\\varphi}\\ensuremath{\\wedge}G\\"{o}del
          🙂         | {[U+1F642]}
          """)
  void textStaysText(String text, String latex) {
    assertThat(LatexText.escape(text)).isEqualTo(latex);
  }

  @Test
  void aLargeTableIsCutIntoPartsThatKeepEveryCellOnce() {
    List<String> header = IntStream.range(0, 20).mapToObj(column -> "h" + column).toList();
    List<List<Phrase>> rows =
        IntStream.range(0, 50)
            .mapToObj(row -> header.stream().map(h -> Phrase.of("r" + row + h + ";")).toList())
            .toList();
    String latex = Latex.of(List.of(Block.Table.plain(header, rows)));
    assertThat(latex.split("\\\\begin\\{tabular}", -1)).hasSizeGreaterThan(4);
    rows.forEach(
        row -> row.stream().skip(1).forEach(cell -> assertThat(latex).containsOnlyOnce("" + cell)));
  }
}
