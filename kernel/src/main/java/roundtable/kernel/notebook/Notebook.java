package roundtable.kernel.notebook;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import roundtable.kernel.wire.Json;

/**
 * A notebook in any minor version of format 4. Fields that we do not need may be anything.
 *
 * @param guessed whether its encoding is a guess, so that some letters may have been misread
 */
public record Notebook(Path file, JsonObject json, List<NotebookCell> cells, boolean guessed) {
  private static final long MAX_BYTES = 256L << 20;
  private static final String WESTERN = "windows-1252";
  private static final Pattern WELL_KNOWN_KERNEL = Pattern.compile("x?python.*|ir|julia.*|bash");
  private static final Pattern POSITION = Pattern.compile(" at line \\d+ column \\d+");

  public static Notebook read(Path file) throws IOException {
    if (Files.isDirectory(file) || Files.size(file) > MAX_BYTES) {
      throw new IOException(file + " is not a notebook file of at most 256 MB.");
    }
    byte[] bytes = Files.readAllBytes(file);
    Charset charset = charset(bytes);
    JsonObject json = parse(file, new String(bytes, charset));
    int format = Json.integer(json, "nbformat", 4);
    if (format != 4) {
      throw new IOException(
          file
              + " has notebook format "
              + format
              + ". Open and save it in Jupyter to get format 4.");
    } else if (!json.has("cells") || !json.get("cells").isJsonArray()) {
      throw new IOException(file + " is not a notebook: it has no list of cells.");
    }
    List<NotebookCell> cells = new ArrayList<>();
    for (JsonElement cell : Json.array(json, "cells")) {
      if (!(cell instanceof JsonObject object) || Json.string(object, "cell_type", "").isEmpty()) {
        throw new IOException(file + ": cell " + (cells.size() + 1) + " has no cell_type.");
      }
      cells.add(new NotebookCell(object));
    }
    return new Notebook(file, json, List.copyOf(cells), charset.name().equals(WESTERN));
  }

  /** The language that its metadata names, unless that is ours or there is none. */
  public Optional<String> otherLanguage() {
    JsonObject metadata = Json.object(json, "metadata");
    JsonObject kernel = Json.object(metadata, "kernelspec");
    String name = Json.string(kernel, "name", "");
    return Stream.of(
            name.equals("roundtable") ? "java" : "",
            Json.string(kernel, "language", ""),
            WELL_KNOWN_KERNEL.matcher(name).matches() ? name : "",
            Json.string(Json.object(metadata, "language_info"), "name", ""))
        .filter(language -> !language.isEmpty())
        .findFirst()
        .filter(language -> !language.equalsIgnoreCase("java"));
  }

  /** Where the cells run, and where relative paths start. */
  public Path directory() {
    return file.toAbsolutePath().resolveSibling(".").normalize();
  }

  /** The file's name without its extension. */
  public String name() {
    return String.valueOf(file.getFileName()).replaceFirst("\\.ipynb$", "");
  }

  private static JsonObject parse(Path file, String text) throws IOException {
    try {
      return JsonParser.parseString(text).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      Matcher position = POSITION.matcher(String.valueOf(e.getMessage()));
      String where = position.find() ? position.group() : "";
      throw new IOException(file + " is not a notebook: no valid JSON object" + where + ".", e);
    }
  }

  /** JSON starts with an ASCII character, so the first two bytes tell the encodings apart. */
  private static Charset charset(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE)) {
      return UTF_16;
    } else if (bytes.length >= 2 && (bytes[0] == 0 || bytes[1] == 0)) {
      return bytes[0] == 0 ? UTF_16BE : UTF_16LE;
    }
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return UTF_8;
    } catch (CharacterCodingException e) {
      return Charset.forName(WESTERN);
    }
  }
}
