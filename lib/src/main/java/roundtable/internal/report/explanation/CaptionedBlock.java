package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/** A part of an explanation, with the sentences that a reader needs for it. */
record CaptionedBlock(Block block, List<Phrase> legend) {
  /** Puts each legend under its block, without the sentences that an earlier one has said. */
  static List<Block> inOrder(List<CaptionedBlock> parts) {
    List<Block> blocks = new ArrayList<>();
    Set<Phrase> said = new HashSet<>();
    for (CaptionedBlock part : parts) {
      blocks.add(part.block());
      List<Phrase> sentences = part.legend().stream().filter(said::add).toList();
      if (!sentences.isEmpty()) {
        blocks.add(new Block.Aside(Phrase.join(sentences, " ")));
      }
    }
    return blocks;
  }
}
