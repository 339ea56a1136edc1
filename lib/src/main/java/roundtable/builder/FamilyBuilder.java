package roundtable.builder;

/** Declares a family: agents that share one text and differ in their index. */
public final class FamilyBuilder extends AgentBuilder {
  private final Code family;
  private final Num index;

  FamilyBuilder(Code family, Num index, Names names) {
    super(family.index(index).expr(), names);
    this.family = family;
    this.index = index;
  }

  /** A member's own index, for use in its declarations and its program. */
  public Num index() {
    return index;
  }

  /** The member with this index. */
  public Agent get(Num member) {
    return new Agent(family.index(member).expr());
  }

  /** The member with this index. */
  public Agent get(long member) {
    return get(Formulas.number(member));
  }

  /** All the members, as a group. */
  public Group all() {
    return new Group(family.expr());
  }
}
