package roundtable.internal.engine;

import java.util.List;
import roundtable.internal.ir.Agent;

/**
 * How a group wins a formula of ATL, or how its opponents keep it from winning.
 *
 * @param columns what a situation gives values to: variables, and agents' places in their programs
 * @param situations none if the group loses because its goal is true in no state
 * @param starts how many of the first situations the game starts in
 * @param complete false if the table was cut short
 */
public record StrategyTable(
    boolean wins, List<Column> columns, List<Situation> situations, int starts, boolean complete) {
  /** A variable's name or, for a place, the agent's. */
  public record Column(String name, boolean isPlace) {}

  /** How the game stands in a situation. */
  public enum Status {
    PLAYING,
    /** The goal is reached. */
    WON,
    /** The formula is false on the path that led here. */
    LOST,
    /** From here the group can keep every path unfair. */
    STALLED,
    /** A member of the group has no action. */
    STUCK
  }

  /** If the group wins there is its one move, and otherwise each that it could make. */
  public record Situation(List<Object> values, Status status, List<Move> moves) {}

  /**
   * One step from a situation.
   *
   * @param answer what the other agents do, if the group loses
   * @param next the positions of all situations that can follow, or of the one that the answer
   *     gives
   * @param hasMore whether situations can follow that are not listed
   */
  public record Move(List<Act> own, List<Act> answer, List<Integer> next, boolean hasMore) {}

  /**
   * What an agent picks.
   *
   * @param variable what the value is assigned to; empty for an action or a branch of an import
   */
  public record Act(Agent agent, String variable, Object value) {}
}
