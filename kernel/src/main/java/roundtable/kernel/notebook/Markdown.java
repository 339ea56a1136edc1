package roundtable.kernel.notebook;

import static roundtable.internal.report.document.HtmlMarkup.escape;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.CoreHtmlNodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlRenderer;
import roundtable.internal.report.document.HtmlMarkup;
import roundtable.kernel.wire.Json;

/** Markdown as HTML, with its formulas set, and attached and local pictures inside it. */
final class Markdown {
  private static final String ATTACHMENT = "attachment:";
  private static final Pattern IMG =
      Pattern.compile(
          "(<img\\s(?:[^<>]*?\\s)?src\\s*=\\s*)(\"[^\"]*+\"|'[^']*+'|[^\\s>]++)",
          Pattern.CASE_INSENSITIVE);
  private static final List<Extension> EXTENSIONS = List.of(TablesExtension.create());

  /** Highlights a fenced block that is marked as a model, or that starts with a magic. */
  private static final class ModelBlocks extends CoreHtmlNodeRenderer {
    ModelBlocks(HtmlNodeRendererContext context) {
      super(context);
    }

    @Override
    public Set<Class<? extends Node>> getNodeTypes() {
      return Set.of(FencedCodeBlock.class);
    }

    @Override
    public void visit(FencedCodeBlock code) {
      String language = Objects.requireNonNullElse(code.getInfo(), "");
      if (language.equals("rt") || (language.isEmpty() && code.getLiteral().startsWith("%"))) {
        context
            .getWriter()
            .raw("<pre><code>" + HtmlMarkup.highlight(code.getLiteral()) + "</code></pre>\n");
      } else {
        super.visit(code);
      }
    }
  }

  private final Parser parser = Parser.builder().extensions(EXTENSIONS).build();
  private final HtmlRenderer renderer =
      HtmlRenderer.builder().extensions(EXTENSIONS).nodeRendererFactory(ModelBlocks::new).build();
  private final Path directory;
  private final Consumer<String> warnings;
  private final TexFormulas formulas;

  Markdown(Path directory, Consumer<String> warnings) {
    this.directory = directory;
    this.warnings = warnings;
    this.formulas = new TexFormulas(warnings);
  }

  String toHtml(String source, JsonObject attachments) {
    Node document = parser.parse(formulas.takeOut(source));
    document.accept(
        new AbstractVisitor() {
          @Override
          public void visit(Code code) {
            code.setLiteral(formulas.asWritten(code.getLiteral()));
          }

          @Override
          public void visit(IndentedCodeBlock code) {
            code.setLiteral(formulas.asWritten(code.getLiteral()));
          }

          @Override
          public void visit(FencedCodeBlock code) {
            code.setLiteral(formulas.asWritten(code.getLiteral()));
          }
        });
    return withPictures(formulas.set(renderer.render(document)), attachments);
  }

  /** HTML whose {@code img} elements hold their pictures. */
  String withPictures(String html, JsonObject attachments) {
    return IMG.matcher(html)
        .replaceAll(
            img -> {
              String address = img.group(2).replaceAll("^[\"']|[\"']$", "").replace("&amp;", "&");
              String embedded = embed(address, attachments);
              if (!embedded.startsWith("data:")) {
                warnings.accept("The page links to a picture that it does not hold: " + address);
              }
              return Matcher.quoteReplacement(img.group(1) + '"' + escape(embedded) + '"');
            });
  }

  static String dataUrl(String type, byte[] content) {
    return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(content);
  }

  private String embed(String address, JsonObject attachments) {
    if (address.startsWith("data:")) {
      return address;
    }
    try {
      String name = URLDecoder.decode(address.replace("+", "%2B"), StandardCharsets.UTF_8);
      if (name.startsWith(ATTACHMENT)) {
        JsonObject forms = Json.object(attachments, name.substring(ATTACHMENT.length()));
        return forms.keySet().stream()
            .findFirst()
            .map(type -> "data:" + type + ";base64," + NotebookCell.text(forms, type).strip())
            .orElse(address);
      }
      String type = URLConnection.guessContentTypeFromName(name);
      return type != null
              && type.startsWith("image/")
              && Files.isRegularFile(directory.resolve(name))
          ? dataUrl(type, Files.readAllBytes(directory.resolve(name)))
          : address;
    } catch (IOException | IllegalArgumentException e) {
      // Not a file here: a web address, or a broken link that Jupyter would show as one too.
      return address;
    }
  }
}
