package roundtable.internal.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import roundtable.internal.budget.Budget;
import roundtable.internal.explain.picture.NamedValue;
import roundtable.internal.explain.picture.Seating;
import roundtable.internal.explain.picture.Seating.Link;
import roundtable.internal.explain.picture.Seating.Seat;
import roundtable.internal.report.picture.Svg.Anchor;
import roundtable.internal.report.picture.Svg.Spot;

/**
 * Draws a seating. Links are labelled in full if all labels fit, and otherwise as far as need be.
 */
final class TableDrawing {
  /** The look of a link, which tells a bit's value even where there is no room for a label. */
  private enum Kind {
    ONE("a key that is 1", Ink.ORANGE, ""),
    ZERO("a key that is 0", Ink.BLUE, "4 3"),
    OTHER("several keys, or a wider one", Ink.PURPLE, "10 3 2 3"),
    CHANNEL("a variable that is written", Ink.GREEN, "2 3");

    private final String meaning;
    private final Ink colour;
    private final String dashes;

    Kind(String meaning, Ink colour, String dashes) {
      this.meaning = meaning;
      this.colour = colour;
      this.dashes = dashes;
    }

    static Kind of(Link link, List<NamedValue> readings) {
      String value = readings.size() == 1 ? readings.get(0).value() : "";
      return link.written() ? CHANNEL : value.equals("1") ? ONE : value.equals("0") ? ZERO : OTHER;
    }
  }

  /** Where a link bends, or its spokes meet, and where its label goes. */
  private record Route(Spot bend, Spot label) {}

  private record Drawn(Link link, Kind kind, Route route, List<String> label) {}

  private record Area(Spot centre, double width, double height) {
    static Area of(Spot centre, List<String> lines) {
      return new Area(centre, Svg.width(lines) + 15, lines.size() * Svg.LINE + 6);
    }

    boolean meets(Area other) {
      return Math.abs(centre.x() - other.centre.x()) * 2 < width + other.width
          && Math.abs(centre.y() - other.centre.y()) * 2 < height + other.height;
    }
  }

  /** With more agents than this, seats are dots and their text points outward. */
  private static final int ROOMY = 12;

  private static final int MAX_LABELS = 300;
  private static final int LETTERS = 34;
  private static final double CLEARANCE = 24;
  private static final double[] ALONG = {0.5, 0.38, 0.62, 0.28, 0.72, 0.2, 0.8, 0.12, 0.88};
  private static final Spot CENTRE = new Spot(0, 0);

  private final Seating seating;
  private final int count;
  private final double radius;
  private final Svg svg = new Svg();
  private final Map<List<String>, Integer> alike = new HashMap<>();

  TableDrawing(Seating seating) {
    this.seating = seating;
    this.count = seating.seats.size();
    seating.seats.forEach(seat -> alike.merge(values(seat), 1, Integer::sum));
    this.radius =
        count <= ROOMY
            ? Math.max(seating.links.size() > count ? 200 : 135, 24.0 * count)
            : Math.max(190, 2.6 * count);
  }

  private double angle(int seat) {
    return (count == 2 ? Math.PI : -Math.PI / 2) + 2 * Math.PI * seat / count;
  }

  private Spot spot(int seat) {
    return Spot.polar(radius, angle(seat));
  }

  private List<String> name(int seat) {
    return List.of(Svg.shorten(seating.seats.get(seat).name(), 16));
  }

  String draw() {
    svg.disc(CENTRE, radius, Ink.WASH, Ink.FAINT);
    List<Drawn> links = route(readings -> few(NamedValue.lines(readings), 3));
    if (links.isEmpty() && !linesTellValues()) {
      links =
          route(
              readings ->
                  few(NamedValue.joined(readings).stream().map(NamedValue::value).toList(), 3));
    }
    if (links.isEmpty()) {
      links = route(readings -> List.of());
    }
    double width = Math.max(0.3, Math.min(2.2, 24 / Math.sqrt(links.size() + 1.0)));
    links.stream()
        .sorted(Comparator.comparing(Drawn::kind).reversed())
        .forEach(link -> draw(link, width));
    links.stream()
        .filter(link -> !link.label.isEmpty())
        .forEach(link -> svg.pill(link.route.label, link.label, link.kind.colour));
    for (int seat = 0; seat < count; seat++) {
      drawSeat(seat);
    }
    legend(links);
    return svg.toString();
  }

  private boolean linesTellValues() {
    return seating.links.entrySet().stream()
        .map(link -> Kind.of(link.getKey(), link.getValue()))
        .allMatch(kind -> kind == Kind.ONE || kind == Kind.ZERO);
  }

  /** In a crowd, the seats that differ from most are what a reader looks for. */
  private boolean standsOut(Seat seat) {
    return alike.getOrDefault(values(seat), 0) * 4 < count
        && alike.values().stream().anyMatch(size -> size * 2 > count);
  }

  private static List<String> values(Seat seat) {
    return Stream.of(seat.says(), seat.holds(), seat.misses())
        .flatMap(List::stream)
        .map(NamedValue::value)
        .toList();
  }

  private static List<String> few(List<String> lines, int most) {
    Stream<String> kept =
        lines.size() <= most
            ? lines.stream()
            : Stream.concat(
                lines.stream().limit(most - 1L),
                Stream.of("and " + (lines.size() - most + 1) + " more"));
    return kept.map(line -> Svg.shorten(line, LETTERS)).toList();
  }

  /** Every link with such a label, or none if one finds no room. */
  private List<Drawn> route(Function<List<NamedValue>, List<String>> labelling) {
    List<Area> taken = new ArrayList<>();
    for (int seat = 0; seat < count && count <= ROOMY; seat++) {
      taken.add(Area.of(spot(seat), name(seat)));
    }
    List<Drawn> drawn = new ArrayList<>();
    for (Map.Entry<Link, List<NamedValue>> entry : seating.links.entrySet()) {
      Budget.poll();
      List<String> label = labelling.apply(entry.getValue());
      List<Route> routes = routes(entry.getKey());
      Spot best = routes.get(0).bend;
      Stream<Route> unambiguous =
          routes.stream()
              .filter(
                  route ->
                      count <= ROOMY
                          && route.bend.equals(best)
                          && !isOnAnotherLink(route.label, entry.getKey()));
      Route free =
          Stream.concat(unambiguous, routes.stream())
              .filter(
                  route ->
                      label.isEmpty()
                          || taken.stream().noneMatch(Area.of(route.label, label)::meets))
              .findFirst()
              .orElse(null);
      if (free == null || (!label.isEmpty() && drawn.size() == MAX_LABELS)) {
        return List.of();
      }
      taken.add(Area.of(free.label, label));
      drawn.add(new Drawn(entry.getKey(), Kind.of(entry.getKey(), entry.getValue()), free, label));
    }
    return drawn;
  }

  /** A label on a crossing could belong to either line. */
  private boolean isOnAnotherLink(Spot label, Link own) {
    return seating.links.keySet().stream()
        .map(Link::seats)
        .filter(seats -> seats.size() == 2 && !seats.equals(own.seats()))
        .anyMatch(
            seats -> label.distanceToLine(spot(seats.get(0)), spot(seats.get(1))) < CLEARANCE);
  }

  /** The ways to draw a link, the best first. */
  private List<Route> routes(Link link) {
    List<Integer> seats = link.seats();
    List<Route> routes = new ArrayList<>();
    if (seats.size() > 2) {
      Spot sum = CENTRE;
      for (int seat : seats) {
        sum = sum.plus(spot(seat).x(), spot(seat).y());
      }
      Spot middle = CENTRE.towards(sum, 0.75 / seats.size());
      for (int turn = 0; turn < 60; turn++) {
        Spot offset = Spot.polar(14 * Math.sqrt(turn), 2.4 * turn);
        Spot hub = middle.plus(offset.x(), offset.y());
        routes.add(new Route(hub, hub));
      }
      return routes;
    }
    Spot from = spot(seats.get(0));
    Spot to = spot(seats.get(1));
    int apart = seats.get(1) - seats.get(0);
    boolean neighbours = count > 6 && (apart == 1 || apart == count - 1);
    // At right angles to the link, and towards the centre.
    double inward =
        (angle(seats.get(0)) + angle(seats.get(1))) / 2 + (2 * apart > count ? 0 : Math.PI);
    // A key and a channel between the same two must not lie on one another.
    boolean second = link.written() && seating.links.containsKey(new Link(seats, false));
    for (int depth = second ? 2 : 0; depth < 4; depth++) {
      Spot shift = Spot.polar((!neighbours ? 0 : count > ROOMY ? 16 : 34) + 24.0 * depth, inward);
      Spot bend = from.towards(to, 0.5).plus(shift.x(), shift.y());
      Spot control = from.towards(to, 0.5).towards(bend, 2);
      Arrays.stream(ALONG)
          .limit(neighbours ? 1 : ALONG.length)
          .mapToObj(t -> from.towards(control, t).towards(control.towards(to, t), t))
          .forEach(label -> routes.add(new Route(bend, label)));
    }
    return routes;
  }

  private void draw(Drawn drawn, double width) {
    List<Integer> seats = drawn.link.seats();
    Kind kind = drawn.kind;
    if (seats.size() == 2) {
      svg.curve(
          spot(seats.get(0)),
          drawn.route.bend,
          spot(seats.get(1)),
          kind.colour,
          width,
          kind.dashes);
    } else {
      seats.forEach(
          seat -> svg.line(spot(seat), drawn.route.bend, kind.colour, width, kind.dashes));
      svg.disc(drawn.route.bend, 4, kind.colour, Ink.NONE);
    }
  }

  private void drawSeat(int index) {
    Seat seat = seating.seats.get(index);
    Spot at = spot(index);
    Spot out = Spot.polar(1, angle(index));
    List<String> lines = new ArrayList<>();
    NamedValue.lines(seat.says())
        .forEach(line -> lines.add(count > ROOMY ? line : "tells " + line));
    lines.addAll(NamedValue.lines(seat.holds()));
    NamedValue.lines(seat.misses()).forEach(line -> lines.add("cannot see " + line));
    if (count > ROOMY) {
      String rest = String.join(" ", lines).replace(" = ", "=");
      String text = Svg.shorten(name(index).get(0) + " " + rest, LETTERS).strip();
      boolean left = out.x() < -1e-9;
      svg.disc(at, 4, Ink.SLATE, Ink.PLAIN);
      svg.turned(
          Spot.polar(radius + 10, angle(index)),
          text,
          left ? Anchor.END : Anchor.START,
          standsOut(seat) ? Ink.ORANGE : Ink.PLAIN,
          angle(index) + (left ? Math.PI : 0));
      return;
    }
    svg.pill(at, name(index), Ink.SLATE);
    List<String> shown = few(lines, count > 8 ? 3 : 5);
    double height = shown.size() * Svg.LINE;
    if (Math.abs(out.x()) < 0.1) {
      svg.lines(
          at.plus(0, Math.signum(out.y()) * (14 + height / 2)), shown, Anchor.MIDDLE, Ink.PLAIN);
    } else {
      double aside = Math.signum(out.x()) * (Svg.width(name(index)) / 2 + 12);
      svg.lines(
          at.plus(aside, out.y() * height / 2),
          shown,
          out.x() < 0 ? Anchor.END : Anchor.START,
          Ink.PLAIN);
    }
  }

  private void legend(List<Drawn> links) {
    Spot at = new Spot(-radius, svg.bottom() + 20);
    svg.text(
        at,
        "Time " + seating.time + (links.isEmpty() ? "." : ". A line joins those who see:"),
        Anchor.START,
        Ink.PLAIN);
    for (Kind kind : Kind.values()) {
      if (links.stream().anyMatch(link -> link.kind == kind)) {
        at = at.plus(0, Svg.LINE + 1);
        svg.line(at, at.plus(36, 0), kind.colour, 2.2, kind.dashes);
        svg.text(at.plus(46, 0), kind.meaning, Anchor.START, Ink.PLAIN);
      }
    }
    if (count > ROOMY && seating.seats.stream().anyMatch(this::standsOut)) {
      at = at.plus(0, Svg.LINE + 1);
      svg.text(at, "Coloured seats differ from most.", Anchor.START, Ink.ORANGE);
    }
    for (String note : SeatingPicture.notes(seating)) {
      at = at.plus(0, Svg.LINE + 1);
      svg.text(at, Svg.shorten(note, 70), Anchor.START, Ink.PLAIN);
    }
  }
}
