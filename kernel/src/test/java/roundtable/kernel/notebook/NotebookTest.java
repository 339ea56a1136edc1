package roundtable.kernel.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotebookTest {
  private static final String TEXT =
      """
      {"nbformat": 4, "nbformat_minor": 0, "metadata": null, "cells": [
        {"cell_type": "code", "source": ["¬a\\r\\n", "é"], "metadata": null, "vendor": [1]}]}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                                                                  | ''
          {"kernelspec": {"name": "other", "language": "Java"}}               | ''
          {"kernelspec": {"name": "roundtable"}, "language_info": {"name": "R"}} | ''
          {"kernelspec": {"name": "ir", "language": "R"}}                     | R
          {"kernelspec": {"name": "python3"}}                                 | python3
          {"language_info": {"name": "python"}}                               | python
          """)
  void theKernelspecSaysTheLanguageFirst(String metadata, String other) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("n.ipynb"), "{\"cells\": [], \"metadata\": " + metadata + "}");
    assertThat(Notebook.read(file).otherLanguage().orElse("")).isEqualTo(other);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void everyEncodingGivesTheSameCells(Charset charset, boolean mark) throws IOException {
    Path file =
        Files.writeString(folder.resolve("n.ipynb"), (mark ? "\uFEFF" : "") + TEXT, charset);
    assertThat(Notebook.read(file).cells())
        .extracting(NotebookCell::source)
        .containsExactly("¬a\né");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                   | no valid JSON object
          {"cells": [                          | at line 1 column 12
          []                                   | no valid JSON object
          {"nbformat": 3, "worksheets": []}    | format 3
          {"nbformat": 4}                      | no list of cells
          {"cells": [{"cell_type": "raw"}, 7]} | cell 2 has no cell_type
          """)
  void whatIsNoNotebookIsRefusedWithTheCause(String text, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("n.ipynb"), text);
    assertThatIOException().isThrownBy(() -> Notebook.read(file)).withMessageContaining(cause);
  }
}
