package roundtable.internal.report.picture;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.explain.picture.NamedValue;
import roundtable.internal.explain.picture.Seating;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/** Shows who sees what: as a {@link TableDrawing}, and the same in words. */
public final class SeatingPicture {
  private SeatingPicture() {}

  public static Block.Picture of(Seating seating) {
    return new Block.Picture(
        new TableDrawing(seating).draw(),
        "Agents round a table, joined where they see the same variable, at time "
            + seating.time
            + ".",
        inWords(seating));
  }

  /** Returns the lines under the table. */
  static List<String> notes(Seating seating) {
    List<String> notes = new ArrayList<>();
    if (!seating.seenByAll.isEmpty()) {
      notes.add("Seen by all: " + NamedValue.line(seating.seenByAll));
    }
    if (!seating.seenByNobody.isEmpty()) {
      notes.add("Seen by nobody: " + NamedValue.line(seating.seenByNobody));
    }
    return notes;
  }

  private static List<Block> inWords(Seating seating) {
    List<List<String>> shared = new ArrayList<>();
    seating.links.forEach(
        (link, values) -> {
          List<String> names = link.seats().stream().map(i -> seating.seats.get(i).name()).toList();
          String kind = link.written() ? "channel" : "key";
          shared.add(List.of(String.join(", ", names), kind, NamedValue.line(values)));
        });
    int columns = seating.seats.stream().allMatch(seat -> seat.misses().isEmpty()) ? 3 : 4;
    List<List<String>> own = new ArrayList<>();
    for (Seating.Seat seat : seating.seats) {
      own.add(
          List.of(
                  seat.name(),
                  NamedValue.line(seat.says()),
                  NamedValue.line(seat.holds()),
                  NamedValue.line(seat.misses()))
              .subList(0, columns));
    }
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Paragraph(Phrase.of("Who sees what at time " + seating.time + ".")));
    if (!shared.isEmpty()) {
      blocks.add(Block.Table.ofText(List.of("seen by", "kind", "value"), shared));
    }
    blocks.add(
        Block.Table.ofText(
            List.of("agent", "tells all", "holds", "only the others see").subList(0, columns),
            own));
    notes(seating).forEach(note -> blocks.add(new Block.Paragraph(Phrase.of(note))));
    return blocks;
  }
}
