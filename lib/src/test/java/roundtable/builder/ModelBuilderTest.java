package roundtable.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static roundtable.builder.Formulas.END;
import static roundtable.builder.Formulas.FALSE;
import static roundtable.builder.Formulas.TRUE;
import static roundtable.builder.Formulas.always;
import static roundtable.builder.Formulas.any;
import static roundtable.builder.Formulas.chance;
import static roundtable.builder.Formulas.commonKnowledge;
import static roundtable.builder.Formulas.count;
import static roundtable.builder.Formulas.each;
import static roundtable.builder.Formulas.eventually;
import static roundtable.builder.Formulas.exists;
import static roundtable.builder.Formulas.filledWith;
import static roundtable.builder.Formulas.forall;
import static roundtable.builder.Formulas.hole;
import static roundtable.builder.Formulas.knows;
import static roundtable.builder.Formulas.knowsWhether;
import static roundtable.builder.Formulas.not;
import static roundtable.builder.Formulas.number;
import static roundtable.builder.Formulas.parity;
import static roundtable.builder.Formulas.prev;
import static roundtable.builder.Type.BOOL;
import static roundtable.builder.Type.array;
import static roundtable.builder.Type.range;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import roundtable.Result;
import roundtable.Semantics;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Source;

class ModelBuilderTest {
  @Test
  void strategiesPathsAndObligations() {
    ModelBuilder model = new ModelBuilder("lamp");
    Bool lit = model.variable("lit", Type.BOOL, Formulas.FALSE);
    AgentBuilder agent = model.agent("A");
    agent.define("RedStates", lit);
    agent.assign(lit, Formulas.any(Formulas.TRUE, Formulas.FALSE));
    model.check(
        "can",
        Check.at(
            Formulas.number(0),
            Formulas.canForce(Group.of(agent.self()), Formulas.eventually(lit))));
    model.check(
        "may",
        Check.at(Formulas.number(0), Formulas.onSomePath(Formulas.always(Formulas.not(lit)))));
    model.check(
        "must", Check.at(Formulas.number(0), Formulas.onAllPaths(Formulas.eventually(lit))));
    model.check(
        "ought", Check.at(Formulas.number(0), Formulas.ought(agent.self(), Formulas.not(lit))));
    assertThat(model.build().text())
        .contains("<<A>> F(lit)", "E(G(!lit))", "A(F(lit))", "O(A, !lit)");
    model.build().under(Semantics.OBSERVATIONAL).check().expect("holds, holds, fails, holds");
  }

  @Test
  void drawsArraysAndTheShorterFormsOfKnowledge() {
    ModelBuilder model = new ModelBuilder("deal");
    Type<Num> three = Type.range(1, 3);
    Binder<Num> i = Formulas.each("i", three);
    Array<Num> deck =
        model.variable("deck", Type.array(three, three), Formulas.arrayOver(i, k -> k).shuffled());
    model.variable(
        "own", Type.array(three, Type.BOOL), Formulas.arrayOver(i, k -> deck.get(k).is(k)));
    Num one = Formulas.number(1);
    Num low =
        model.variable(
            "low", three, Formulas.anyBetween(one, Formulas.power(Formulas.number(2), one)));
    Num high = model.variable("high", three, Formulas.anyOf(i.where(k -> k.greaterThan(low))));
    FamilyBuilder players = model.family("P", "p", three);
    players.sees(deck.get(players.index()));
    Num mine = players.variable("mine", three, one);
    players.assign(mine, Formulas.known(deck.get(players.index())));
    model.environment().drawPair(low, high, i, i, Num::lessThan);
    model.fair(i, k -> low.is(k).or(high.is(k)));
    Group others = Group.over(i.where(k -> k.isNot(1)), players::get);
    Bool claim =
        Formulas.let("k", low, k -> Formulas.knowsEach(players.get(k), deck.get(k), k))
            .and(Formulas.distributedKnowledge(others, deck.get(1).is(players.get(1).its(mine))))
            .and(deck.is(Formulas.arrayOf(one, one, one)).implies(Formulas.FALSE))
            .and(Formulas.considersPossible(players.get(1), high.is(2)));
    model.check("all", Check.at(Formulas.END, claim));
    assertThat(model.text())
        .contains(
            "= shuffle([i in 1..3: i])",
            "= any(1..pow(2, 1))",
            "= any(i in 1..3 where i > low)",
            "low, high := any(i in 1..3, i2 in 1..3 where i < i2)",
            "fair (i in 1..3): low == i",
            "let(k = low: KW(P[k], deck[k], k))",
            "{i in 1..3 where i != 1: P[i]}");
    assertThat(model.build().check().holds()).isTrue();
  }

  private final ModelBuilder model = new ModelBuilder("built");

  private static String normal(String text) {
    return Printer.model(Parser.model(new Source("model", text)).declarations());
  }

  private static String example(String name) throws IOException {
    return normal(Files.readString(Path.of("../notebooks/models", name)));
  }

  @Test
  void rebuildsTheDiningCryptographers() throws IOException {
    Num n = model.param("n", 3);
    Num heads = model.param("heads", number(1).over(2));
    Type<Num> table = range(1, n);
    Num payer = model.variable("payer", range(0, n));
    Array<Bool> coin = model.variable("coin", array(table, BOOL), filledWith(chance(heads)));
    Array<Bool> said = model.variable("said", array(table, BOOL), filledWith(FALSE));

    FamilyBuilder c = model.family("C", "i", table);
    Bool left = coin.get(c.index());
    Bool right = coin.get(c.index().mod(n).plus(1));
    c.sees(said, left, right);
    Bool paid = c.variable("paid", BOOL, payer.is(c.index()));
    c.show("pays", paid);
    c.assign(said.get(c.index()), left.xor(right).xor(paid));

    Binder<Num> diner = each("i", table);
    model.show("odd", parity(diner, said::get));
    model.check(
        "learnsWhetherNsaPaid",
        Check.forEach(diner, i -> Check.at(END, knowsWhether(c.get(i), payer.is(0)))));
    Function<Num, Bool> namesNobody =
        i ->
            forall(each("j", table).where(j -> j.isNot(i)), j -> not(knows(c.get(i), payer.is(j))));
    model.check(
        "anonymous",
        Check.forEach(
            diner,
            i -> Check.at(END, payer.isNot(0).and(payer.isNot(i)).implies(namesNobody.apply(i)))));
    model.check("namesThePayer", Check.at(END, knowsWhether(c.get(1), payer)));

    assertThat(normal(model.text())).isEqualTo(example("dining.rt"));
    assertThat(model.build().check().results())
        .map(Result::holds)
        .containsExactly(true, true, false);
    assertThat(model.build().with("n", 2).check("anonymous").holds()).isFalse();
  }

  @Test
  void rebuildsTheMuddyChildren() throws IOException {
    Type<Num> all = range(1, model.param("n", 3));
    Array<Bool> muddy = model.variable("muddy", array(all, BOOL));
    Array<Bool> said = model.variable("said", array(all, BOOL), filledWith(FALSE));
    Num muddyCount = model.define("muddyCount", count(each("j", all), muddy::get));
    model.init(muddyCount.atLeast(1));

    FamilyBuilder child = model.family("Child", "i", all);
    Num me = child.index();
    child.sees(said);
    child.forEach(each("j", all).where(j -> j.isNot(me)), j -> child.sees(muddy.get(j)));
    child.forEach(
        each("round", all), round -> child.assign(said.get(me), knowsWhether(muddy.get(me))));

    Binder<Num> one = each("i", all);
    model.check(
        "muddyKnowAfterAsManyRounds",
        Check.forEach(
            one,
            i ->
                Check.forEach(
                    each("t", all),
                    t ->
                        Check.at(
                            t, muddy.get(i).implies(said.get(i).iff(t.atLeast(muddyCount)))))));
    model.check(
        "allKnowInTheEnd",
        Check.forEach(one, i -> Check.at(END, knowsWhether(child.get(i), muddy.get(i)))));
    model.check(
        "allKnowAtOnce",
        Check.forEach(one, i -> Check.at(number(1), knowsWhether(child.get(i), muddy.get(i)))));

    assertThat(normal(model.text())).isEqualTo(example("muddy.rt"));
    assertThat(model.build().name()).isEqualTo("built");
    assertThat(model.build().check().results())
        .map(Result::holds)
        .containsExactly(true, true, false);
  }

  @Test
  void rebuildsTheLossyChannel() throws IOException {
    model.horizon(number(4));
    EnumType packet = model.enumeration("Packet", "nothing", "zero", "one");
    Symbol nothing = packet.value("nothing");
    Bool bit = model.variable("bit", BOOL);
    Symbol sent = model.variable("sent", packet, nothing);
    Symbol arrived = model.variable("arrived", packet, nothing);
    Bool ackSent = model.variable("ackSent", BOOL, FALSE);
    Bool ackArrived = model.variable("ackArrived", BOOL, FALSE);

    AgentBuilder sender = model.agent("Sender");
    sender.sees(bit, ackArrived);
    sender.whileTrue(
        not(ackArrived),
        () -> sender.assign(sent, bit.choose(packet.value("one"), packet.value("zero"))));
    sender.label("done");
    sender.assign(sent, nothing);
    AgentBuilder receiver = model.agent("Receiver");
    receiver.sees(arrived);
    receiver.whileTrue(TRUE, () -> receiver.assign(ackSent, knowsWhether(bit)));
    ProgramBuilder channel = model.environment();
    channel.assign(arrived, any(sent, nothing));
    channel.assign(ackArrived, any(ackSent, FALSE));

    Bool known = knowsWhether(receiver.self(), bit);
    Num start = number(0);
    model.check(
        "ackMeansKnown", Check.at(start, always(ackArrived.implies(knows(sender.self(), known)))));
    model.check(
        "stopsOnlyWhenKnown", Check.at(start, always(sender.self().passes("done").implies(known))));
    model.check("neverForgets", Check.at(start, always(prev(known).implies(known))));
    model.check("alwaysArrives", Check.at(start, eventually(known)));
    model.check(
        "neverCommon",
        Check.at(
            start, always(not(commonKnowledge(Group.of(sender.self(), receiver.self()), known)))));
    model.check("arrivesInTime", Check.probabilityAt(END, known, TRUE));

    assertThat(normal(model.text().replace(" at 0", "").replace(" given true", "")))
        .isEqualTo(example("lossy-channel.rt"));
  }

  @Test
  void writesGuessesMembersAndBranches() {
    Array<Array<Num>> grid =
        model.fresh("grid", array(range(1, 2), array(range(0, 1), range(-1, 1))));
    AgentBuilder a = model.agent("A");
    Num corner = a.sees("corner", grid.get(1).get(0));
    Bool v = a.variable("v", BOOL);
    Function<Num, Bool> above =
        a.define("above", "x", x -> corner.minus(x.minus(-1)).greaterThan(0));
    a.ifThenElse(hole(knows(v)), a::skip, () -> a.step(() -> a.assign(v, BOOL.any())));
    a.assign(v, above.apply(corner).implementing(knows(v)));
    model.check(
        "q",
        Check.forEach(
            each("b", BOOL).where(b -> b.or(b)),
            b -> Check.valuesAt(END, b, a.self().its(above.apply(number(1))))));

    assertThat(model.text())
        .isEqualTo(
            """
            fresh grid[1..2][0..1]: -1..1
            agent A {
              sees corner = grid[1][0]
              var v: bool
              def above(x) = corner - (x - -1) > 0
              if ??? implements K(v) {
                skip
              } else {
                step {
                  v := any
                }
              }
              v := above(corner) implements K(v)
            }
            query q(b in bool where (b || b)) at end: values(A.above(1) where b)
            """);
    assertThatIllegalArgumentException().isThrownBy(() -> not(hole(v)));
    assertThatIllegalArgumentException().isThrownBy(() -> a.assign(not(v), v));
    assertThatIllegalArgumentException().isThrownBy(() -> a.self().its(grid));
  }

  @Test
  void aBinderNeverCapturesAnotherName() {
    Function<Num, Bool> hasOther = i -> exists(each("j", range(1, 2)), j -> j.isNot(i));
    assertThat(forall(each("j", range(1, 2)), hasOther))
        .hasToString("forall(j2 in 1..2: exists(j in 1..2: j != j2))");
    assertThat(hasOther.apply(model.param("j", 1))).hasToString("exists(j2 in 1..2: j2 != j)");
  }

  @Test
  void aBinderCannotLeaveItsScope() {
    List<Bool> escaped = new ArrayList<>();
    model.agent("A").forEach(each("b", BOOL), escaped::add);
    model.init(escaped.get(0));
    assertThatIllegalStateException().isThrownBy(model::text).withMessageEndingWith("init ?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "a b",
        "x: bool var y",
        "x//",
        "x\n",
        "1x",
        "true",
        "$1$",
        "a\u200Bb",
        "K",
        "taken",
        "own"
      })
  void refusesANameThatCouldChangeTheMeaning(String name) {
    model.param("taken", 1);
    model.agent("A").variable("own", BOOL);
    String before = model.text();
    assertThatIllegalArgumentException().isThrownBy(() -> model.variable(name, BOOL));
    assertThat(model.text()).isEqualTo(before);
  }

  @Test
  void numbersAndTruthValuesDoNotMix(@TempDir Path directory) throws IOException {
    assertThat(compiles(directory, "p.assign(b, n.is(n));")).isTrue();
    assertThat(compiles(directory, "p.assign(b, n);")).isFalse();
    assertThat(compiles(directory, "b.choose(b, n);")).isFalse();
  }

  private static boolean compiles(Path directory, String statement) throws IOException {
    Path file = directory.resolve("Trial.java");
    Files.writeString(
        file,
        "import roundtable.builder.*; class Trial { void f(ProgramBuilder p, Bool b, Num n) {"
            + statement
            + "} }");
    String classPath = System.getProperty("java.class.path");
    return ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                new ByteArrayOutputStream(),
                "-proc:none",
                "-cp",
                classPath,
                file.toString())
        == 0;
  }
}
