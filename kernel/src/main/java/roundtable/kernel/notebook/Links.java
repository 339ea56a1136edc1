package roundtable.kernel.notebook;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes the links that work between notebooks in Jupyter work between their pages. */
final class Links {
  /** A link to a notebook without a scheme or a host, up to and including its extension. */
  private static final Pattern TO_NOTEBOOK =
      Pattern.compile(
          "(<a\\s(?:[^<>]*?\\s)?href\\s*+=\\s*+[\"']?+(?![a-z][\\w+.-]*+:|//)[^\"'<>?#]*?)\\.ipynb(?=[\"'?#\\s>])",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern HEADING = Pattern.compile("<(h[1-6])>(.*?)</\\1>");

  private Links() {}

  /**
   * The HTML with links to pages in place of notebooks, and Jupyter's anchor before each heading.
   */
  static String forPage(String html) {
    return HEADING
        .matcher(TO_NOTEBOOK.matcher(html).replaceAll("$1.html"))
        .replaceAll(
            heading -> {
              String id =
                  heading
                      .group(2)
                      .replaceAll("<[^<>]*+>", "")
                      .replace(' ', '-')
                      .replace("\"", "&quot;");
              return Matcher.quoteReplacement("<a id=\"" + id + "\"></a>" + heading.group());
            });
  }
}
