package roundtable.builder;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import roundtable.Model;
import roundtable.internal.syntax.print.Printer;

/**
 * Declares a model, one declaration for each call and in that order. Names must differ from each
 * other and from those of the language's built-ins, except that two agents may use the same name.
 * The names {@code M}, {@code known}, {@code pow} and {@code shuffle} are allowed, but then hide
 * those built-ins.
 */
public final class ModelBuilder {
  private final String modelName;
  private final Names names = new Names();

  /** An agent's block is still being written when later declarations are made. */
  private final List<Supplier<String>> parts = new ArrayList<>();

  private final Declarations declarations =
      new Declarations(names, this::line, Code.Role.SHARED_VARIABLE, Code.Role.VALUE);

  /** Starts an empty model with the name that reports and errors will give it. */
  public ModelBuilder(String name) {
    this.modelName = name;
  }

  /** {@code param name = value}: a constant that a run may override. It may use earlier ones. */
  public <T extends Term<T>> T param(String name, T value) {
    return declarations.constant("param", name, value);
  }

  /** {@code param name = value}: an integer that a run may override. */
  public Num param(String name, long value) {
    return param(name, Formulas.number(value));
  }

  /** {@code type name = {values}}. */
  public EnumType enumeration(String name, String... values) {
    List<String> declared = List.of(values);
    declared.forEach(Names::valid);
    names.declare(name);
    declared.forEach(names::declare);
    line("type " + name + " = {" + String.join(", ", declared) + "}");
    return new EnumType(name, declared);
  }

  /** A shared variable that starts with any value. */
  public <T extends Term<T>> T variable(String name, Type<T> type) {
    return declarations.variable("var", name, type, null);
  }

  /** A shared variable. For an array's initial value, see {@link Formulas#filledWith}. */
  public <T extends Term<T>> T variable(String name, Type<T> type, T initial) {
    return declarations.variable("var", name, type, initial);
  }

  /** A shared variable that is drawn anew at every time. */
  public <T extends Term<T>> T fresh(String name, Type<T> type) {
    return declarations.variable("fresh", name, type, null);
  }

  /** {@code def name = value}. Explanations use the name. */
  public <T extends Term<T>> T define(String name, T value) {
    return declarations.constant("def", name, value);
  }

  /** {@code def name(parameter) = body}: returns the function that calls it. */
  public <T extends Term<T>> Function<Num, T> define(
      String name, String parameter, Function<Num, T> body) {
    return declarations.function(name, parameter, body);
  }

  /** {@code init condition}: only the starts that satisfy it are runs. */
  public void init(Bool condition) {
    line("init " + condition.text());
  }

  /** {@code fair condition}: only the paths on which it recurs count. */
  public void fair(Bool condition) {
    line("fair " + condition.text());
  }

  /** {@code fair (binder): condition}: a condition for each value of the binder. */
  public <T extends Term<T>> void fair(Binder<T> binder, Function<T, Bool> condition) {
    Binder<T>.Use use = binder.use();
    String text = "fair (" + use.heading() + "): " + condition.apply(use.term).text();
    line(use.named(text, text));
  }

  /** {@code horizon end}. */
  public void horizon(Num end) {
    line("horizon " + end.text());
  }

  /** Declares a single agent. */
  public AgentBuilder agent(String name) {
    return block(
        "agent " + names.declare(name), new AgentBuilder(Code.name(name).expr(), new Names(names)));
  }

  /** {@code agent name[index in indices]}: declares a family. */
  public FamilyBuilder family(String name, String index, Type<Num> indices) {
    Names own = new Names(names);
    String binder = own.declare(index) + " in " + Printer.domain(indices.domain());
    return block(
        "agent " + names.declare(name) + "[" + binder + "]",
        new FamilyBuilder(Code.name(name), new Num(Code.name(index)), own));
  }

  /** Declares the environment, which runs whole in every tick, after the agents. Call it once. */
  public ProgramBuilder environment() {
    return block("environment", new ProgramBuilder());
  }

  /** Declares the dialogue, which starts once the programs have ended. Call it once. */
  public DialogueBuilder dialogue() {
    return new DialogueBuilder(block("dialogue", new ProgramBuilder()));
  }

  /** {@code show row: value}: a summary row of the round table. */
  public void show(String row, Term<?> value) {
    line("show " + Names.valid(row) + ": " + value.text());
  }

  /** Declares a spec or a query. */
  public void check(String name, Check check) {
    line(check.declaration(Names.valid(name)));
  }

  /**
   * The model so far, as the text of a {@code .rt} file.
   *
   * @throws IllegalStateException if a binder was used outside the function it was given to
   */
  public String text() {
    StringBuilder text = new StringBuilder();
    parts.forEach(part -> text.append(part.get()).append('\n'));
    return Names.finished(text.toString());
  }

  /**
   * The model so far. As with {@link Model#parse}, who may read what is checked when it is used.
   */
  public Model build() {
    return Model.parse(text(), modelName);
  }

  private void line(String text) {
    parts.add(() -> text);
  }

  private <B extends ProgramBuilder> B block(String heading, B builder) {
    parts.add(() -> heading + builder.braces());
    return builder;
  }
}
