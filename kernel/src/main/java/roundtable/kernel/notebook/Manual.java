package roundtable.kernel.notebook;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The manual as one HTML page: the README, and then each page that a link leads to. It is installed
 * beside kernel.json, where a Jupyter server serves it, so that reading it needs no network.
 */
public final class Manual {
  public static final String FILE = "manual.html";

  private static final String FIRST = "README";
  private static final Pattern LINK =
      Pattern.compile("href=\"(?:docs/|\\.\\./)?(?:([\\w-]+)\\.md)?(?:#([^\"]*))?\"");
  private static final Pattern INTO_CLONE =
      Pattern.compile("<a href=\"(?!#|\\w+:)[^\"]*\">(.*?)</a>", Pattern.DOTALL);
  private static final Pattern HEADING = Pattern.compile("<(h[1-6])>(.*?)</\\1>");
  private static final Pattern PICTURE = Pattern.compile("]\\((?:docs/)?([\\w-]+\\.(png|svg))\\)");

  private Manual() {}

  /** Writes the page into a folder. The Python package is built with this. */
  public static void main(String[] arguments) throws IOException {
    Files.writeString(Path.of(arguments[0], FILE), toHtml());
  }

  /** Where the server has the page. JupyterHub tells each kernel the prefix of its server. */
  public static String address() {
    return Objects.requireNonNullElse(System.getenv("JUPYTERHUB_SERVICE_PREFIX"), "/")
        + "kernelspecs/roundtable/"
        + FILE;
  }

  public static String toHtml() throws IOException {
    Markdown markdown = new Markdown(Path.of(""), warning -> {});
    List<String> pages = new ArrayList<>(List.of(FIRST));
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < pages.size(); i++) {
      String page = pages.get(i);
      String text = withPictures(new String(resource(page + ".md"), StandardCharsets.UTF_8));
      String html = linked(markdown.toHtml(text, new JsonObject()), page, pages);
      body.append("<div class=\"markdown\" id=\"").append(page).append("\">\n").append(html);
      body.append("<p><a href=\"#" + FIRST + "\">To the start</a></p>\n</div>\n");
    }
    return Page.document("The Roundtable manual", body.toString());
  }

  /** Makes links lead within the one page, and adds the pages that they name to the list. */
  private static String linked(String html, String page, List<String> pages) {
    String within =
        LINK.matcher(html)
            .replaceAll(
                link -> {
                  String target = Objects.requireNonNullElse(link.group(1), page);
                  if (!pages.contains(target)) {
                    pages.add(target);
                  }
                  return Matcher.quoteReplacement(
                      "href=\"#"
                          + target
                          + (link.group(2) == null ? "" : "/" + link.group(2))
                          + '"');
                });
    return HEADING
        .matcher(INTO_CLONE.matcher(within).replaceAll("$1"))
        .replaceAll(heading -> "<$1 id=\"" + page + "/" + anchor(heading.group(2)) + "\">$2</$1>");
  }

  /** The anchor that Markdown viewers give a heading. */
  private static String anchor(String heading) {
    return heading
        .replaceAll("<[^<>]*+>|&\\w+;|[^\\p{L}\\p{N}_ -]", "")
        .toLowerCase(Locale.ROOT)
        .replace(' ', '-');
  }

  private static String withPictures(String text) throws IOException {
    StringBuilder whole = new StringBuilder();
    Matcher picture = PICTURE.matcher(text);
    while (picture.find()) {
      String type = picture.group(2).equals("svg") ? "image/svg+xml" : "image/png";
      picture.appendReplacement(
          whole, "](" + Markdown.dataUrl(type, resource(picture.group(1))) + ")");
    }
    return picture.appendTail(whole).toString();
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Manual.class.getResourceAsStream("manual/" + name)) {
      if (in == null) {
        throw new IOException("The manual links to " + name + ", which was not built into it.");
      }
      return in.readAllBytes();
    }
  }
}
