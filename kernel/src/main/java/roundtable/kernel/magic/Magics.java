package roundtable.kernel.magic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import roundtable.internal.syntax.text.Spelling;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Comments;

/** All the magics, and where they stand in a cell. */
final class Magics {
  /** In the order of {@code %help}. */
  static final List<Magic> ALL =
      List.of(
          new ModelMagic(),
          ImportMagic.ISPL,
          ImportMagic.MCK,
          ImportMagic.SMCDEL,
          new LoadMagic(),
          new CheckMagic(),
          new ExplainMagic(),
          new TraceMagic(),
          new SynthesizeMagic(),
          new RefineMagic(),
          new DiffMagic(),
          new SweepMagic(),
          new CompareMagic(),
          new BeliefMagic(),
          new KeysMagic(),
          new WorldsMagic(),
          new ComputableMagic(),
          new LimitsMagic(),
          new StatsMagic(),
          new TimeMagic(),
          new ClasspathMagic(),
          new HelpMagic());

  private static final Pattern FIRST = Pattern.compile("(%++\\w*+)");
  private static final Pattern NEXT = Pattern.compile("\n\\h*+(%%?\\p{Alpha}\\w*+)");

  /** A magic's name in a cell, and the range of the text that follows it. */
  record Use(String name, int start, int end) {
    /** The text, without the comments that stand above the next magic or at the end of the cell. */
    String text(String code) {
      String text = code.substring(start, end);
      int lineEnd = text.indexOf('\n');
      if (lineEnd < 0 || takesRestOfCell(name)) {
        return text;
      }
      String below = text.substring(lineEnd);
      return Comments.skip(below) == below.length() && !text.substring(0, lineEnd).contains("/*")
          ? text.substring(0, lineEnd)
          : text;
    }
  }

  private Magics() {}

  /** The magics in a cell; none if it is Java. A line without a name continues the one above. */
  static List<Use> uses(String code) {
    List<Use> uses = new ArrayList<>();
    Matcher matcher = FIRST.matcher(code).region(Comments.skip(code), code.length());
    boolean found = matcher.lookingAt();
    while (found) {
      String name = matcher.group(1);
      int start = matcher.end();

      matcher = NEXT.matcher(code);
      found = !takesRestOfCell(name) && matcher.find(start);
      uses.add(new Use(name, start, found ? matcher.start() : code.length()));
    }
    return uses;
  }

  private static boolean takesRestOfCell(String name) {
    return name.startsWith("%%") || find(name).map(Magic::takesRestOfCell).orElse(false);
  }

  static List<Magic.Usage> usages() {
    return ALL.stream().flatMap(magic -> magic.usages().stream()).toList();
  }

  static List<String> names() {
    return usages().stream().map(Magic.Usage::name).distinct().toList();
  }

  static Optional<Magic> find(String name) {
    return ALL.stream()
        .filter(magic -> magic.usages().stream().anyMatch(usage -> usage.name().equals(name)))
        .findFirst()
        .or(
            () ->
                name.startsWith("%%")
                    ? find(name.substring(1)).filter(QuestionMagic.class::isInstance)
                    : Optional.empty());
  }

  static Magic get(String name) {
    return find(name)
        .orElseThrow(
            () -> {
              String problem =
                  "There is no magic " + name + ". " + Spelling.hint(name, names(), "");
              return CellError.usage(problem.strip() + " %help lists them.");
            });
  }
}
