package roundtable.internal.syntax.parse;

import java.util.List;
import java.util.stream.Stream;

/**
 * What newcomers write, and how it is written here. Of several rows that match, the first counts.
 */
final class HabitTable {
  /**
   * In the fix and the note, {@code $x} stands for what the {@link PhrasePattern} captured as x.
   */
  record Row(PhrasePattern pattern, String fix, String note) {}

  private static final String KNOWS = "(K|KW|M)";
  private static final String OVER = "/(forall|exists|count|parity|sum)/q";
  private static final String ORDER = "(<|<=|>|>=|==|=)";
  private static final String RANGE_IT = "Put the values of $i in place of 1..n.";
  private static final String BOUNDED = "A number's type is its range; choose the bounds.";
  private static final String AS_DIGITS =
      "Tables print truth values as 0 and 1, but they are not numbers.";
  private static final String AS_PARTS = "That is $a == $x && $b == $y";
  private static final String EXCLUSIVE = "^ is the exclusive or of truth values.";

  private static final List<Row> DECLARATIONS =
      List.of(
          row("/(var|fresh)/k #x [ @+n ] [ +m ] : *t", "$k $x[1..$n][1..$m]: $t"),
          row("/(var|fresh)/k #x [ @+n ] : *t", "$k $x[1..$n]: $t", "An array lists its indices."),
          row("/(var|fresh)/k #x [ *d ] [ @+m ] : *t", "$k $x[$d][1..$m]: $t"),
          row("/(var|fresh)/k #x : #t [ +n ]", "$k $x[1..$n]: $t"),
          row("/(var|fresh)/k $x : [ *t ]", "$k $x: $t"),
          row("/(var|fresh)/k $x @in *t", "$k $x: $t"),
          row(
              "/(var|fresh)/k $a @, $b : *t",
              "$k $a: $t; $k $b: $t",
              "Each variable has a declaration of its own."),
          row("var $x @= /true|True/", "var $x: bool = true", "A variable needs a type."),
          row("var $x @= /false|False/", "var $x: bool = false", "A variable needs a type."),
          row("var $x @= *e", "var $x: 0..9 = $e", "A variable needs a type; choose its range."),
          row("START /bool|boolean/ #x = *e", "var $x: bool = $e"),
          row("START /bool|boolean/ #x", "var $x: bool"),
          row("START /bool|boolean/ [ ] #x", "var $x[1..n]: bool"),
          row("START /const|final|let/ #x = *e", "param $x = $e"),
          row("START /const|final/ #t #x = *e", "param $x = $e"),
          row("START int #x = *e", "var $x: 0..9 = $e", BOUNDED + " A constant is param $x = $e."),
          row("START int #x", "var $x: 0..9", BOUNDED),
          row("START enum #t { *v }", "type $t = {$v}"),
          row("type #t @{ *v }", "type $t = {$v}"),
          row("type #t = [ *v ]", "type $t = {$v}"),
          row("START @#x = *e", "param $x = $e", "A variable is declared as var $x: T = $e."),
          row("def $f @: return *e", "def $f = $e"),
          row("def $f @: END", "def $f = …", "A def is one expression, with no return."),
          row("def $f @: *e", "def $f = $e"),
          row("START /agents?/ #a @, #b", "agent $a { … } agent $b { … }"),
          row("START @agents #a , #b", "agent $a { … } agent $b { … }"),
          row("agent #a [ +n ]", "agent $a[i in 1..$n]"),
          row("agent #a [ @#l .. *h ]", "agent $a[i in $l..$h]"),
          row("agent $a @sees *e", "agent $a { sees $e }"),
          row("START @$a /sees|observes/ *e", "agent $a { sees $e }"),
          row("START @/see|observes?/ *e", "sees $e"),
          row("START @/assert|check|property|formula/ *p", "spec name at end: $p"),
          row("/(spec|query)/k @: *p", "$k name: $p", "A check has a name."));

  private static final List<Row> STATEMENTS =
      List.of(
          row(
              "START /(if|while|for|agent)/k *c : END",
              "$k $c { … }",
              "A block is always in braces."),
          row("@/elif|elsif|elseif/ *c", "else if $c { … }"),
          row("/(if|while)/k *c /then|do/", "$k $c { … }", "A block is always in braces."),
          row("for ( /int|var/ #i = +a ; #j < +b ; *s )", "for $i in $a..$b - 1"),
          row("for ( /int|var/ #i = +a ; #j <= +b ; *s )", "for $i in $a..$b"),
          row("for #i = +a to +b", "for $i in $a..$b"),
          row("START sees $e for *b if *c", "for $b where $c { sees $e }"),
          row("START @pass", "skip"),
          row("START $x /([-+*])/o = +e", "$x := $x $o $e"),
          row("START $x , $y /:=|=/ +a @, +b", "$x, $y := [$a, $b]"),
          row("START $x , $y @= +a , +b", "$x, $y := [$a, $b]"),
          row("START $x + +", "$x := $x + 1"),
          row("START $x - -", "$x := $x - 1"),
          row("START $x @= *e", "$x := $e", "An assignment is written x := e."),
          row("START @@$x < - *e", "$x := $e"),
          row("START $x @== +e", "$x := $e"),
          row("START @#x == +e", "$x := $e"),
          row("START @print ( *e )", "show name: $e"));

  private static final List<Row> QUANTIFIERS =
      List.of(
          row("all ( *p for *b if *c )", "forall($b where $c: $p)"),
          row("all ( *p for *b )", "forall($b: $p)"),
          row("any ( *p for *b if *c )", "exists($b where $c: $p)"),
          row("any ( *p for *b )", "exists($b: $p)"),
          row("sum ( 1 for *b if *c )", "count($b: $c)"),
          row(OVER + " ( *p for *b if *c )", "$q($b where $c: $p)"),
          row(OVER + " ( *p for *b )", "$q($b: $p)"),
          row(OVER + " #i in *d /[:.]/ *p", "$q($i in $d: $p)"),
          row(OVER + " #i /[:.]/ *p", "$q($i in 1..n: $p)", RANGE_IT),
          row(OVER + " #i in *d : END", "$q($i in $d: …)"),
          row(OVER + " #i : END", "$q($i in 1..n: …)", RANGE_IT),
          row(OVER + " ( #i : *p )", "$q($i in 1..n: $p)", RANGE_IT),
          row(OVER + " ( #i in *d @) : *p", "$q($i in $d: $p)"),
          row(OVER + " ( #i in *d @) *p", "$q($i in $d: $p)"),
          row("for all #i in *d /[:.,]/ *p", "forall($i in $d: $p)"),
          row("∀ #i in *d /[:.,]/ *p", "forall($i in $d: $p)"),
          row("∃ #i in *d /[:.,]/ *p", "exists($i in $d: $p)"),
          row("∀ #i /[:.,]/ *p", "forall($i in 1..n: $p)", RANGE_IT),
          row("∃ #i /[:.,]/ *p", "exists($i in 1..n: $p)", RANGE_IT),
          row("range ( *a , *b + 1 )", "$a..$b", "A range includes both ends."),
          row("range ( *a , *b )", "$a..$b - 1", "A range includes both ends."),
          row("range ( *b )", "0..$b - 1", "A range includes both ends."),
          row("+a .. . +b", "$a..$b"),
          row("+a to +b", "$a..$b"));

  private static final List<Row> MODALITIES =
      List.of(
          row("/" + KNOWS + "_(.+)/oa [ *i ] ~p", "$o($a[$i], $p)"),
          row("/" + KNOWS + "_(.+)/oa ~p", "$o($a, $p)"),
          row("/" + KNOWS + "_?/o /[\\[{(]/ $a /[\\]})]/ &p", "$o($a, $p)"),
          row("/" + KNOWS + "_?/o /[\\[{(]/ $a /[\\]})]/ ( *p )", "$o($a, $p)"),
          row("/" + KNOWS + "/o ( $a @: *p )", "$o($a, $p)"),
          row("@/" + KNOWS + "_(.+)/oa (", "$o($a, …"),
          row("/Kw_(.+)/a ~p", "KW($a, $p)"),
          row("/([ECD])K?_(.+)/og ~p", "$oK($g, $p)"),
          row("/([ECD])K?_?/o { *g } ~p", "$oK({$g}, $p)"),
          row("$a knows /whether|if/ ~p", "KW($a, $p)"),
          row("$a knows that ~p", "K($a, $p)"),
          row(
              "/everyone|everybody/ knows ~p",
              "EK(group, $p)",
              "A group is a family's name, or {a, b}."),
          row("$a knows ~p", "K($a, $p)"),
          row("$a does not know ~p", "!K($a, $p)"),
          row("/K|Knows/ #a [ *i ] ~p", "K($a[$i], $p)"),
          row("/K|Knows/ #a ~p", "K($a, $p)"),
          row("/([AE])/o /[\\[(]/ *p U *q /[\\])]/", "$oU($p, $q)"),
          row("$p U ~q", "U($p, $q)"),
          row("/([AE]?[XGF])/o &p", "$o($p)"),
          row("□ ~p", "G($p)"),
          row("always &p", "G($p)"),
          row("/[◇◊♦]/ ~p", "F($p)"),
          row("eventually &p", "F($p)"),
          row("[ ] ~p", "G($p)"),
          row("/Pr?/ ( *p | *q )", "Pr($p given $q)"));

  private static final List<Row> OPERATORS =
      List.of(
          row("( +a , +b ) in { ( +x , +y ) }", "[$a, $b] in {[$x, $y]}", AS_PARTS + "."),
          row("( +a , +b ) in { ( +x , +y ) *r }", "[$a, $b] in {[$x, $y]$r}", AS_PARTS + " || …"),
          row("( +a , +b ) in { ( +x , +y )", "[$a, $b] in {[$x, $y], …}", AS_PARTS + " || …"),
          row("( +a , +b ) /==|=/ ( +x , +y )", "[$a, $b] == [$x, $y]", AS_PARTS + "."),
          row("( *a @, *b ) /(in|==)/o $s", "[$a, $b] $o $s"),
          row("[ *e for *b if *c ]", "[$b where $c: $e]"),
          row("[ *e for *b ]", "[$b: $e]"),
          row("+e not in /[\\[(]/ *s /[\\])]/", "!($e in {$s})"),
          row("+e not in +a .. +b", "!($e in $a..$b)"),
          row("+e not in $s", "!($e in $s)"),
          row("+e ∉ $s", "!($e in $s)"),
          row("+e in [ +a .. +b ]", "$e in $a..$b"),
          row("+e in { +a .. +b }", "$e in $a..$b"),
          row("+e in [ *s ]", "$e in {$s}"),
          row("+e in ( *a , *b )", "$e in {$a, $b}"),
          row("+a if *c else +b", "$c ? $a : $b"),
          row("if *c then +a else +b", "$c ? $a : $b"),
          row("$x [ *i @, *j ]", "$x[$i][$j]", "Each index has its own brackets: x[i][j]."),
          row("$a * * $b", "pow($a, $b)"),
          row("$a mod $b", "$a % $b"),
          row("$p implies ~q", "$p -> $q"),
          row("$p iff ~q", "$p <-> $q"),
          row("+a is not +b", "$a != $b"),
          row("+a is +b", "$a == $b"),
          row("+a == = +b", "$a == $b"),
          row("+a /!=|\\// = +b", "$a != $b"),
          row("+a < > +b", "$a != $b"),
          row("< > ~p", "F($p)"),
          row("+a = < +b", "$a <= $b"),
          row("$p / \\ ~q", "$p && $q"),
          row("$p \\ / ~q", "$p || $q"),
          row("$p /&|AND/ ~q", "$p && $q"),
          row("$p /\\||OR/ ~q", "$p || $q"),
          row("/~|NOT|neg/ $p", "!$p"),
          row(
              "/[\"'“‘](\\w+)[\"'”’]/v",
              "$v",
              "There are no strings. List it in a type: type T = {$v, …}."),
          row("( *a @, *b )", "[$a, $b]", "Several values are an array."));

  /**
   * These phrases can also be right: with a name that the user has declared, or as its arguments.
   */
  private static final List<Row> NAMES =
      List.of(
          row("( *a , *b )", "[$a, $b]"),
          row("/True|TRUE/", "true"),
          row("/False|FALSE/", "false"),
          row("/[Bb]oolean|Bool/", "bool"),
          row("/[Ii]nt|[Ii]nteger|[Nn]at/", "0..9", BOUNDED),
          row("/[Kk]nows?/ ( *a )", "K($a)"),
          row("/[Kk]nows_?[Ww]hether|Kw/ ( *a )", "KW($a)"),
          row("$a . knows ( *p )", "K($a, $p)"),
          row("/([ECD])/o ( *g , *p )", "$oK($g, $p)"),
          row("/[Cc]ommon(_?[Kk]nowledge)?/ ( *a )", "CK($a)"),
          row("/P|[Pp]rob(ability)?/ ( *a )", "Pr($a)"),
          row("always ( *p )", "G($p)"),
          row("eventually ( *p )", "F($p)"),
          row("/[Pp]ossible|[Cc]onsiders/ ( *a )", "M($a)"),
          row("/random|rand|randint/ ( *a , *b )", "any($a..$b)"),
          row("random . randint ( *a , *b )", "any($a..$b)"),
          row("random . choice ( [ *a ] )", "any($a)"),
          row("random . shuffle ( *a )", "shuffle($a)", "It stands alone on the right of :=."),
          row(
              "any ( #x )",
              "exists(i in 1..n: $x[i])",
              "any draws a value, alone on the right of :=."),
          row("next ( *p )", "X($p)"),
          row("until ( *a )", "U($a)"),
          row("/self|this/ . $x", "$x"),
          row("abs ( $e )", "max($e, -$e)"),
          row("abs ( *e )", "max($e, -($e))"),
          row("len ( *x )", "the param that sizes $x"),
          row("all ( #x )", "forall(i in 1..n: $x[i])"),
          row(OVER + " ( #x )", "$q(i in 1..n: $x[i])"),
          row("/random|rand|flip|coin/ ( )", "any", "It stands alone on the right of :=."));

  private static final List<Row> NOT_A_FORMULA =
      List.of(
          row(
              "K ( *a , @*e )",
              "KW($a, $e)",
              "K is for formulas, and KW says that a value is known."),
          row("K ( @*e )", "KW($e)", "K is for formulas, and KW says that a value is known."),
          row("var $x : #t = @1", "var $x: $t = true", AS_DIGITS),
          row("var $x : #t = @0", "var $x: $t = false", AS_DIGITS),
          row("$p /==|=/ @1", "$p", AS_DIGITS),
          row("$p /==|=/ @0", "!$p", AS_DIGITS),
          row("$p != @0", "$p", AS_DIGITS),
          row("$p != @1", "!$p", AS_DIGITS),
          row("$x := @1", "$x := true", AS_DIGITS),
          row("$x := @0", "$x := false", AS_DIGITS),
          row("@@$a ^ $b", "pow($a, $b)", EXCLUSIVE),
          row("$a ^ @@$b", "pow($a, $b)", EXCLUSIVE),
          row("/!|not/ @$a /(==|!=|=|<|<=|>|>=|in)/o ~b", "!($a $o $b)", "! and not bind tightly."),
          row("+e /==|=/ $a /\\|\\||or/ @$b", "$e in {$a, $b}"),
          row("count ( *b : @*e )", "sum($b: $e)"),
          row("+a /==|=/ +b /==|=/ @+c", "$a == $b && $b == $c"));

  private static final List<Row> NOT_A_NUMBER =
      List.of(
          row("1 == @$p", "$p", AS_DIGITS),
          row("0 == @$p", "!$p", AS_DIGITS),
          row("@$p > 0", "$p", AS_DIGITS),
          row("sum ( *b : @*p )", "count($b: $p)"),
          row("@@+a /" + ORDER + "/o @@+b /" + ORDER + "/p +c", "$a $o $b && $b $p $c"));

  private static final List<Row> SYNTAX =
      Stream.of(STATEMENTS, DECLARATIONS, MODALITIES, QUANTIFIERS, OPERATORS)
          .flatMap(List::stream)
          .toList();

  private static final List<Row> INSIDE_EXPRESSIONS =
      Stream.of(MODALITIES, QUANTIFIERS, OPERATORS, NAMES).flatMap(List::stream).toList();

  private HabitTable() {}

  static List<Row> rows(Habits.Symptom symptom) {
    return switch (symptom) {
      case SYNTAX -> SYNTAX;
      case UNKNOWN_NAME -> INSIDE_EXPRESSIONS;
      case NOT_A_FORMULA -> NOT_A_FORMULA;
      case NOT_A_NUMBER -> NOT_A_NUMBER;
      case GROUP_FOR_AGENT ->
          List.of(
              row(
                  "K ( @*g , *p )",
                  "EK($g, $p)",
                  "That says that each knows it; see also CK and DK."));
      case AGENT_FOR_VALUE ->
          List.of(row("#o ( *p , @$a )", "$o($a, $p)", "The agent comes first."));
      case NOT_A_DEF -> List.of(row("@$x ( *i , *j )", "$x[$i][$j]"), row("@$x ( *i )", "$x[$i]"));
      case NOT_AN_ARRAY ->
          List.of(row("@$f [ *i ] [ *j ]", "$f($i, $j)"), row("@$f [ *i ]", "$f($i)"));
    };
  }

  static boolean isAboutAName(Row row) {
    return NAMES.contains(row);
  }

  private static Row row(String pattern, String fix) {
    return row(pattern, fix, "");
  }

  private static Row row(String pattern, String fix, String note) {
    return new Row(new PhrasePattern(pattern), fix, note);
  }
}
