package roundtable.internal.syntax.parse;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static roundtable.internal.syntax.parse.ParserTest.expression;
import static roundtable.internal.syntax.parse.ParserTest.normal;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.TextDecoder;

class SavedFilesTest {
  private static final String MODEL = "// “Größe” – café…\nvar größe: bool\nspec s: ¬größe\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void everyEncodingAndLineEndGivesTheSameText(String encoding) {
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        byte[] bytes = (mark + MODEL.replace("\n", lineEnd)).getBytes(Charset.forName(encoding));
        assertThat(TextDecoder.text(bytes, "m")).isEqualTo(MODEL);
      }
    }
  }

  @Test
  void aStrayByteDoesNotSpoilUtf8() {
    byte[] bytes = "init a ∧ b // caf?".getBytes(UTF_8);
    bytes[bytes.length - 1] = (byte) 0xE9;
    assertThat(TextDecoder.text(bytes, "m")).isEqualTo("init a ∧ b // café");
  }

  @Test
  void anUnknownCodePageMattersOnlyOutsideComments() {
    Charset cyrillic = Charset.forName("windows-1251");
    assertThat(normal(TextDecoder.text("/* ключ */ init x // ключ".getBytes(cyrillic), "m")))
        .isEqualTo("init x\n");
    assertThatThrownBy(() -> TextDecoder.text("var ключ: bool".getBytes(cyrillic), "m"))
        .hasMessageStartingWith("m:1:5: This file is not in UTF-8");
  }

  @Test
  void namesTheCauseOfWhatCannotBeRead() {
    assertThatThrownBy(() -> normal("\033[32minit x")).hasMessageContaining("colour code");
    byte[] whole = ("\uFEFF" + MODEL).getBytes(UTF_16LE);
    assertThatThrownBy(() -> TextDecoder.text(Arrays.copyOf(whole, 11), "m"))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> TextDecoder.text(new byte[] {'P', 'K', 3, 4, 0, 0, 8, 8}, "m"))
        .hasMessageContaining("not a text file");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "¬a ∧ b ∨ c ⊕ d ⇒ e ⇔ f # !a && b || c ^ d -> e <-> f",
        "not a and b or c xor d => e <=> f = g # !a && b || c ^ d -> e <-> f == g",
        "a ≠ −1 → b ≤ 2 × c ↔ d ≥ 3–e # a != -1 -> b <= 2 * c <-> d >= 3 - e",
        "a =⇒ b ⇐⇒ c −→ d # a -> b <-> c -> d",
        "a\u0338= b ∧ c =\u0338 d # a != b && c != d",
        "conﬂict(ﬁrst) # conflict(first)",
        "𝐾(𝑎, 𝑥∈1…𝑛) # K(a, x in 1..n)",
        "ｘ（１）ˆ⊤ # x(1) ^ true",
        "\uFEFFcon\u00ADfl\u200Bict\u00A0<\u200B=\u202F1\u20600 # conflict <= 10",
        "cafe\u0301 # café"
      })
  void pastedTextMeansWhatItShows(String pasted, String plain) {
    assertThat(Printer.expression(expression(pasted))).isEqualTo(plain);
  }

  @Test
  void spansPointIntoTheTextAsWritten() {
    Expr.Binary both = (Expr.Binary) expression("ﬂag ∧ 𝑥 ≠ 1");
    assertThat(both.left().span().text()).isEqualTo("ﬂag");
    assertThat(both.right().span().text()).isEqualTo("𝑥 ≠ 1");
    assertThat(((Expr.Binary) both.right()).right().span()).hasToString("e:1:11");
  }
}
