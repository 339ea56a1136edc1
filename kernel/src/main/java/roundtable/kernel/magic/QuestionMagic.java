package roundtable.kernel.magic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import roundtable.Declaration;
import roundtable.Model;
import roundtable.Semantics;
import roundtable.internal.syntax.ast.MagicRequest;
import roundtable.internal.syntax.parse.MagicParser;
import roundtable.internal.syntax.parse.QuestionParser;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Spelling;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Completions;

/** A magic that asks something of a model, and takes a model's name, params and a semantics. */
abstract class QuestionMagic implements Magic {

  /** Whether a lone word before {@code where} is the formula, even if a model has that name. */
  boolean needsFormula() {
    return false;
  }

  /** The value to show. This runs on the thread that an interrupt stops. */
  abstract Object answer(Model model, String question, MagicCall call);

  @Override
  public Optional<Bundle> run(MagicCall call) {
    return run(call, (model, question) -> answer(model, question, call));
  }

  final Optional<Bundle> run(MagicCall call, BiFunction<Model, String, Object> answer) {
    ModelRegistry models = call.session().models();
    MagicRequest request = request(call);
    Model model = models.subject(request.model());
    if (request.model().isEmpty()) {
      refuseMistypedModel(request.question(), model, models);
    }
    return call.show(() -> answer.apply(configure(model, request), request.question()));
  }

  final MagicRequest request(MagicCall call) {
    ModelRegistry models = call.session().models();
    return read(() -> MagicParser.request(call.text(), modelNames(call.text(), models)));
  }

  /** Runs a parser, and reports a fault as one in the use of the magic. */
  static <T> T read(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (InputError e) {
      throw CellError.usage(e.problem());
    }
  }

  /** The model with the request's settings and semantics. */
  private static Model configure(Model base, MagicRequest request) {
    Model changed =
        request.semantics().isEmpty() ? base : base.under(Semantics.parse(request.semantics()));
    for (Map.Entry<String, String> setting : request.settings().entrySet()) {
      String name = setting.getKey();
      changed =
          !name.equals("horizon") || ModelNames.of(base, "param").contains(name)
              ? changed.with(name, setting.getValue())
              : changed.withHorizon(
                  QuestionParser.ticks(setting.getValue())
                      .orElseThrow(
                          () -> CellError.usage("The horizon must be a number of ticks.")));
    }
    return changed;
  }

  private static void refuseMistypedModel(String question, Model current, ModelRegistry models) {
    String word = firstWord(question);
    String hint = Spelling.hint(word, models.names(), "");
    if (hint.isEmpty() || MagicParser.request(question, Set.of(word)).model().isEmpty()) {
      return;
    }
    Set<String> names = ModelNames.inFormulas(current);
    names.addAll(List.of("as", "about", "shade", "spec", "by"));
    ModelNames.checks(current).forEach(check -> names.add(firstWord(check)));
    if (!names.contains(word) && Spelling.closest(word, names).isEmpty()) {
      throw CellError.usage("There is no model or check " + word + ". " + hint);
    }
  }

  private static String firstWord(String text) {
    return MagicParser.words(text).stream().findFirst().orElse("");
  }

  /** The names that can mean a model here. Text that also names a current check means the check. */
  private Set<String> modelNames(String text, ModelRegistry models) {
    Set<String> names = new HashSet<>(models.names());
    String question = MagicParser.request(text, Set.of()).question().strip();
    String first = firstWord(question);
    if (needsFormula() && MagicParser.startsWithCondition(text)) {
      names.remove(firstWord(text));
    } else if (names.contains(first)
        && models
            .find("")
            .filter(current -> ModelNames.checks(current).contains(question))
            .isPresent()) {
      names.remove(first);
    }
    return names;
  }

  @Override
  public Completions complete(String typed, KernelSession session) {
    int start = Completions.wordStart(typed, typed.length());
    int hyphenated = start;
    while (typed.startsWith("-", hyphenated - 1)) {
      hyphenated = Completions.wordStart(typed, hyphenated - 1);
    }
    if (MagicParser.awaitsName(typed.substring(0, hyphenated), "under")) {
      return Completions.of(
          typed, hyphenated, Stream.of(Semantics.values()).map(String::valueOf).toList());
    }
    Optional<Model> model = subject(typed, session);
    if (MagicParser.awaitsName(typed.substring(0, start), "with") && model.isPresent()) {
      return Completions.of(typed, start, ModelNames.of(model.get(), "param"));
    }
    List<String> words = new ArrayList<>();
    if (typed.substring(0, start).isBlank()) {
      words.addAll(session.models().names());
    }
    if (!typed.substring(0, start).endsWith(".")) {
      words.addAll(List.of("with", "under"));
    }
    if (typed.isBlank()) {
      model.ifPresent(found -> words.addAll(ModelNames.checks(found)));
      return Completions.of(typed, start, words);
    }
    return ModelNames.complete(typed, declarations(model), words);
  }

  @Override
  public Optional<String> inspect(String text, int cursor, KernelSession session) {
    return ModelNames.inspect(
        text, cursor, declarations(subject(text, session)), usages().get(0).name());
  }

  private static Optional<Model> subject(String text, KernelSession session) {
    return session.models().find(firstWord(text)).or(() -> session.models().find(""));
  }

  private static List<Declaration> declarations(Optional<Model> model) {
    return model.map(Model::declarations).orElse(List.of());
  }
}
