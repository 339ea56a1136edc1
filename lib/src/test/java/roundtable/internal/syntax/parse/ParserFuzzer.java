package roundtable.internal.syntax.parse;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import roundtable.Format;
import roundtable.LimitException;
import roundtable.Limits;
import roundtable.Model;
import roundtable.ModelException;
import roundtable.Semantics;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.extend.Extension;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.SyntaxLimits;
import roundtable.internal.syntax.text.TextDecoder;

/**
 * A target for Jazzer, which finds {@code fuzzerTestOneInput} by its name:
 *
 * <pre>
 * jazzer --cp=kernel/target/roundtable.jar:lib/target/test-classes \
 *     --target_class=roundtable.internal.syntax.parse.ParserFuzzer -max_total_time=120 CORPUS
 * </pre>
 *
 * Any bytes must give a tree that survives printing and extending, or else an {@link InputError}.
 * Read in another tool's language, they must give a model that can be checked, or else an error
 * with a place.
 */
public final class ParserFuzzer {
  private ParserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    try {
      String text = TextDecoder.text(bytes, "fuzz");
      question(text);
      imported(text, Format.ISPL);
      imported(text, Format.MCK);
      imported(text, Format.SMCDEL);
      // A backtick, which the language does not use, starts an extension.
      String[] cells = text.split("`", 2);
      Tree tree = Parser.model(new Source("fuzz", cells[0]));
      requireSame(Printer.model(tree.declarations()), tree.declarations());
      if (cells.length == 2) {
        Tree extended = Extension.apply(tree, Parser.model(new Source("changes", cells[1])));
        requireSame(extended.text(), extended.declarations());
      }
    } catch (InputError refused) {
      requireMessage(refused);
    }
  }

  private static void imported(String text, Format format) {
    Model model;
    try {
      model = Model.parse(text, "fuzz", format);
    } catch (ModelException refused) {
      requireMessage(refused);
      if (!refused.getMessage().startsWith("fuzz:")) {
        throw new AssertionError("The error has no place.", refused);
      }
      return;
    }
    Model bounded = model.withLimits(Limits.none().withTimeout(Duration.ofSeconds(1)));
    try {
      // The reader has checked names and types, so the translation must be a valid model.
      bounded.validate();
      Model.parse(model.text());
      check(bounded);
      check(bounded.under(Semantics.PERFECT_RECALL).withHorizon(2));
    } catch (ModelException | LimitException refused) {
      if (refused instanceof ModelException && !refused.getMessage().contains("limit")) {
        throw new AssertionError("The translation is not valid:\n" + model.text(), refused);
      }
    }
  }

  private static void check(Model model) {
    try {
      model.check().toHtml();
    } catch (ModelException ofARun) {
      requireMessage(ofARun);
    }
  }

  private static void question(String text) {
    try {
      Expr body = Parser.question(new Source("fuzz", text)).body();
      if (body != null) {
        Printer.expression(body, Map.of("x", "i + 1", "n", "j"));
      }
    } catch (InputError refused) {
      requireMessage(refused);
    }
  }

  private static void requireSame(String text, List<Decl> declarations) {
    try {
      String again = Printer.model(Parser.model(new Source("again", text)).declarations());
      if (!again.equals(Printer.model(declarations))) {
        throw new AssertionError("This text parses to another tree:\n" + text);
      }
    } catch (InputError e) {
      throw new AssertionError("This text does not parse:\n" + text, e);
    }
  }

  private static void requireMessage(RuntimeException error) {
    if (error.getMessage().length() > 5 * SyntaxLimits.TOKEN_LENGTH) {
      throw new AssertionError("The message is too long to read.", error);
    }
  }
}
