package roundtable.kernel.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ^[31m<a>^[0m b           | <span style="color:#d33;">&lt;a&gt;</span> b
          ^[1;102ma^[22mb^[mc      | <span style="background:#3b3;font-weight:bold;">a</span><span style="background:#3b3;">b</span>c
          ^[38;5;196ma^[39mb       | <span style="color:#ff0000;">a</span>b
          ^[48;2;1;2;3ma           | <span style="background:#010203;">a</span>
          a^[2K^[?25lb^(Bc^[       | abc
          ^]8;;file:x^\\a^]8;;^\\b | ab
          ^[99999999999ma          | a
          """)
  void coloursBecomeStylesAndOtherCodesGo(String text, String html) {
    assertThat(Ansi.toHtml(text.replace('^', (char) 0x1B))).isEqualTo(html);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <a href="../a%20b.ipynb#x">a.ipynb</a> | <a href="../a%20b.html#x">a.ipynb</a>
          <A class=c HREF=a.ipynb>               | <A class=c HREF=a.html>
          <a href="https://example.org/a.ipynb"> | <a href="https://example.org/a.ipynb">
          <a href="a.ipynb.txt">                 | <a href="a.ipynb.txt">
          <h2>The <em>end</em></h2>              | <a id="The-end"></a><h2>The <em>end</em></h2>
          """)
  void linksLeadToPages(String html, String forPage) {
    assertThat(Links.forPage(html)).isEqualTo(forPage);
  }
}
