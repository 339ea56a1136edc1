package roundtable.kernel.magic;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import roundtable.Declaration;
import roundtable.Model;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.parse.MagicParser;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Comments;

/**
 * Recognises a cell that was taken for Java only because its magic is missing or misplaced. A name
 * that the user has declared in Java is never a sign of that.
 */
final class MissingMagic {
  private static final Pattern COMMENT_OR_TEXT =
      Pattern.compile("(?s)\"\"\".*?\"\"\"|\"(?:\\\\.|[^\"\\\\\\n])*+\"|//[^\\n]*+|/\\*.*?\\*/");

  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?mU)^\\h*+(?=(\\w++))(?:(?:var|fresh)\\h++\\w++\\h*+(?:\\[[^\\]\\n]*+]\\h*+)*+:"
              + "|(?:param|type)\\h++\\w++\\h*+="
              + "|def\\h++\\w++\\h*+(?:\\([^)\\n]*+\\)\\h*+)?="
              + "|agent\\h++\\w++\\s*+[\\[{]"
              + "|(?:environment|dialogue)\\s*+\\{"
              + "|(?:spec|query|show)\\h++\\w[^;\\n]*:"
              + "|(?:init|fair|horizon)\\h++[\\w!])");

  private static final Pattern ISPL = Pattern.compile("\\bend\\s++Agent\\b");
  private static final Pattern MCK =
      Pattern.compile("(?m)^\\h*+(?:protocol\\h++\"|agent\\h++\\w++\\h++\"|spec_(?:spr|clk|obs))");
  private static final Pattern SMCDEL = Pattern.compile("(?m)^\\h*+VARS\\s++\\d");
  private static final Pattern MAGIC =
      Pattern.compile("(?m)(?:^|[;={}])\\h*+(%%?(\\p{Alpha}\\w*+))");
  private static final Pattern FIRST_WORD = Pattern.compile("(\\w++)(?:\\s++[^\\s=.]|\\s*+$)");
  private static final Pattern TWO_WORDS = Pattern.compile("(\\w++)\\h++\\w[\\w,\\h]*+\\s*+");
  private static final Pattern CALL = Pattern.compile("(?<![\\w.])(\\w++)\\h*+\\(");
  private static final Pattern HEADING =
      Pattern.compile("at\\h++[\\w(].*:|\\(\\h*+\\w++\\h++in\\h");
  private static final Pattern ONLY_JAVA =
      Pattern.compile(";\\s*+\\S|(?<![=!<>])=(?![=>])|\\bnew\\b|\"");
  private static final Set<String> QUERIES = Set.of("forall", "exists", "values", "leak");
  private static final Set<String> OPERATORS =
      Set.of("true", "false", "not", "and", "or", "xor", "in", "div", "where");

  private MissingMagic() {}

  /**
   * Throws for what JShell would take as a variable of a class that is still to be declared, such
   * as {@code param n = 3} or {@code check coin}.
   */
  static void refuse(String code, Supplier<Set<String>> javaNames) {
    String text = code.substring(Comments.skip(code));
    Matcher first = DECLARATION.matcher(text);
    if (first.lookingAt() && !javaNames.get().contains(first.group(1))) {
      throw model(code);
    }
    Matcher words = TWO_WORDS.matcher(text);
    Optional<CellError> error = words.matches() ? withoutPercent(words.group(1)) : Optional.empty();
    if (error.isPresent() && !javaNames.get().contains(words.group(1))) {
      throw error.get();
    }
  }

  private static Optional<CellError> withoutPercent(String word) {
    return Stream.of("%" + word, "%%" + word)
        .filter(name -> Magics.find(name).isPresent())
        .findFirst()
        .map(name -> CellError.usage("This was read as Java. The magic is written " + name + "."));
  }

  /** What to say in place of the compiler's error, if anything. */
  static Optional<CellError> explain(String code, Set<String> javaNames, Optional<Model> current) {
    String bare = COMMENT_OR_TEXT.matcher(code).replaceAll(MissingMagic::blank);
    for (Matcher magic = MAGIC.matcher(bare); magic.find(); ) {
      if (magic.group(1).startsWith("%%")
          || (Magics.find(magic.group(1)).isPresent() && !javaNames.contains(magic.group(2)))) {
        return Optional.of(misplaced(magic.group(1), bare.substring(0, magic.start(1))));
      }
    }
    String text = bare.strip();
    Matcher first = FIRST_WORD.matcher(text);
    String word = first.lookingAt() && !text.endsWith(";") ? first.group(1) : "";
    if (withoutPercent(word).isPresent()
        && !javaNames.contains(word)
        && !declared(current).contains(word)) {
      return withoutPercent(word);
    }
    // A line may start with "var x :" in the heading of a Java loop.
    String joined = bare.replaceAll("\\(\\s++", "(");
    if (ISPL.matcher(bare).find()
        || MCK.matcher(bare).find()
        || SMCDEL.matcher(bare).find()
        || DECLARATION
            .matcher(joined)
            .results()
            .anyMatch(found -> !javaNames.contains(found.group(1)))) {
      return Optional.of(model(code));
    }
    return isFormula(text, javaNames, current) ? Optional.of(formula(code)) : Optional.empty();
  }

  /** Spaces in place of a comment or a text's content, so that lines and quotes stay. */
  private static String blank(MatchResult found) {
    return found.group().replaceAll(found.group().startsWith("\"") ? "[^\"\n]" : "[^\n]", " ");
  }

  private static boolean isFormula(String text, Set<String> javaNames, Optional<Model> current) {
    if (HEADING.matcher(text).lookingAt()) {
      return true;
    } else if (ONLY_JAVA.matcher(text.replaceFirst("(?s)\\swith\\s.*", "")).find()) {
      return false;
    } else if (CALL.matcher(text)
        .results()
        .map(call -> call.group(1))
        .anyMatch(name -> !javaNames.contains(name) && isOperator(name, current.isPresent()))) {
      return true;
    }
    List<String> names =
        MagicParser.names(text).stream().filter(name -> !OPERATORS.contains(name)).toList();
    return !javaNames.containsAll(names) && declared(current).containsAll(names);
  }

  /** Without a model, {@code F(3)} is more likely a Java method that is not declared yet. */
  private static boolean isOperator(String name, boolean hasModel) {
    Builtin builtin = Builtin.named(name);
    if (builtin != null && builtin.kind() == Builtin.Kind.KNOWLEDGE) {
      return true;
    }
    return hasModel
        && (QUERIES.contains(name) || (builtin != null && Character.isUpperCase(name.charAt(0))));
  }

  private static Set<String> declared(Optional<Model> model) {
    return model.stream()
        .flatMap(known -> known.declarations().stream())
        .map(Declaration::name)
        .collect(Collectors.toSet());
  }

  private static CellError model(String code) {
    String magic =
        ISPL.matcher(code).find()
            ? "%%ispl"
            : MCK.matcher(code).find()
                ? "%%mck"
                : SMCDEL.matcher(code).find() ? "%%smcdel" : "%%model";
    return CellError.usage(
        "This looks like a model, but a cell without a magic is Java."
            + " Put the model in a cell whose first line is "
            + magic
            + " NAME.");
  }

  private static CellError formula(String code) {
    List<String> lines = code.substring(Comments.skip(code)).strip().lines().toList();
    return new CellError(
        "UsageError",
        "This looks like a formula, but a cell without a magic is Java. To check it, write:",
        List.of(
            "    %check " + lines.get(0).replaceFirst(";$", "") + (lines.size() > 1 ? " …" : "")));
  }

  private static CellError misplaced(String magic, String before) {
    long line = before.chars().filter(c -> c == '\n').count() + 1;
    boolean commented =
        before.lines().allMatch(each -> each.isBlank() || each.strip().startsWith("#"));
    return CellError.usage(
        magic
            + " on line "
            + line
            + (commented
                ? " must come first in its cell, after comments at most. A comment starts with //."
                : " follows Java, but a cell holds either Java or magics. Move it to a cell of its own."));
  }
}
