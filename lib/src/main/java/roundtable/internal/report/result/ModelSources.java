package roundtable.internal.report.result;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import roundtable.Format;
import roundtable.internal.syntax.text.Source;

/**
 * The texts that a model was made from. Its merged text would not do instead: that lacks the
 * formulas of an imported file, and the line numbers by which some checks are named.
 *
 * @param protocols the files beside an MCK script that it uses, sorted by name
 */
public record ModelSources(
    Format format, Source source, List<Source> protocols, List<Change> changes) {
  /** An extension or, if it replaces, a whole new text for an imported model's translation. */
  public record Change(Source source, boolean replaces) {}

  public ModelSources extended(Source extension) {
    return then(new Change(extension, false));
  }

  public ModelSources replaced(String text) {
    Source whole = new Source(source.name(), text);
    return format == Format.ROUNDTABLE
        ? new ModelSources(format, whole, List.of(), List.of())
        : then(new Change(whole, true));
  }

  private ModelSources then(Change change) {
    return new ModelSources(
        format, source, protocols, Stream.concat(changes.stream(), Stream.of(change)).toList());
  }

  /** Returns the model's name, which is that of its last extension if it has one. */
  public String name() {
    return changes.stream()
        .filter(change -> !change.replaces())
        .map(Change::source)
        .reduce(source, (earlier, later) -> later)
        .name();
  }

  /**
   * Returns the hash that the provenance gives: that of all texts, with zero bytes between them.
   */
  public String hash() {
    StringJoiner texts = new StringJoiner("\0").add(source.text());
    protocols.forEach(protocol -> texts.add(protocol.text()));
    changes.forEach(change -> texts.add(change.source().text()));
    return "sha256:" + sha256(texts.toString());
  }

  /** Returns the SHA-256 of a text in UTF-8, in hexadecimal. */
  public static String sha256(String text) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException everyJdkHasIt) {
      throw new IllegalStateException(everyJdkHasIt);
    }
  }
}
