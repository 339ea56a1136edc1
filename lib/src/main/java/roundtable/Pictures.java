package roundtable;

import roundtable.internal.engine.Point;
import roundtable.internal.report.picture.Ask;
import roundtable.internal.report.picture.Beliefs;
import roundtable.internal.report.picture.Seating;
import roundtable.internal.report.picture.Subjects;
import roundtable.internal.report.picture.Worlds;
import roundtable.internal.syntax.text.InputError;

/** Makes the pictures of a model and of its runs. */
final class Pictures {
  private static final String BELIEF = "C[1] about payer where payer == 2";
  private static final String WORLDS = "C[1] about payer";

  private Pictures() {}

  static Picture keys(Model model, String condition) {
    return model.ask(
        session ->
            new Picture(
                model,
                Seating.picture(session, Subjects.point(session, Model.question(condition)))));
  }

  static Picture keys(Model model, Point point) {
    return model.ask(session -> new Picture(model, Seating.picture(session, point)));
  }

  static Belief belief(Model model, String question) {
    return model.ask(
        session -> {
          Ask ask = Ask.parse(question, BELIEF);
          if (ask.about().isEmpty()) {
            throw new InputError(
                null, "Say what the belief is about.", "Write, for example: " + BELIEF);
          }
          Point point = Subjects.point(session, Model.question(ask.run()));
          return new Belief(model, Beliefs.of(session, ask.agent(), ask.about(), point));
        });
  }

  static Belief belief(Model model, String agent, String secret, Point point) {
    return model.ask(session -> new Belief(model, Beliefs.of(session, agent, secret, point)));
  }

  static Picture worlds(Model model, String question) {
    return model.ask(
        session -> {
          Ask ask = Ask.parse(question, WORLDS);
          return new Picture(
              model, Worlds.picture(session, ask.agent(), ask.about(), Model.question(ask.run())));
        });
  }
}
