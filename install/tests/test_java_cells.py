import subprocess
import zipfile
from pathlib import Path

import pytest
from harness import MARK, TIMEOUT


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("10\n%7", "3"),
        ('"""\n%time a\n%%model b\n"""', "%time a\n%%model b\n"),
        ("new int[][] {{1}, {2, 3}}", "[[1], [2, 3]]"),
        ("(Object) null", "null"),
        ("true ? 1 : 2.0 // widened", "1.0"),
        ("true ? 'a' : 0", "a"),
        ("int once = 0; ++once", "1"),
        ("int a1 = 1, a2 = 2; a1 + a2; // the sum", "3"),
        ('"REPL.$JShell$1" + "😀"', "REPL.$JShell$1😀"),
        ("record Point(int x) {}\nnew Point(1)", "Point[x=1]"),
        ("Stream.of(1, 2).map(BigInteger::valueOf).toList()", "[1, 2]"),
    ],
)
def test_the_last_expression_is_the_result(kernel, code, text):
    assert kernel.run(code).text == text


def test_a_call_without_a_value_runs_once(kernel):
    assert kernel.run_all("int calls; void call() { calls++; }", "call()", "calls").text == "1"


@pytest.mark.parametrize("code", ["int none = 1", "int z; z = 2", "1; int y;", "// only", " \n"])
def test_other_cells_have_no_result(kernel, code):
    assert kernel.run_all(code).of("execute_result") == []


@pytest.mark.parametrize(
    ("cells", "text"),
    [
        (["int f() { return 1; } var v = f();", "int f() { return 2; }", "v"], "1"),
        (["int g() { return 1; } var w = g();", 'String g() { return "x"; }', "w + g()"], "1x"),
        (['String s = "abc"; var t = s.substring(1);', 'String s = "xyz";', "t"], "bc"),
        (['String s2 = "abc"; var t2 = s2.substring(1);', "int s2 = 5;", "t2 + s2"], "bc5"),
        (["var l = List.of(1); var c = new ArrayList<>(l);", "int l;", "c.get(0) + 1"], "2"),
        (
            [
                "int base() { return 1; } class Box { int n = 5; int get() { return n + base(); }}",
                "Box box = new Box();",
                "int base() { return IntStream.of(10).map(x -> x).sum(); }",
                "box.get()",
            ],
            "15",
        ),
        (
            [
                "IntSupplier one = () -> 1; IntSupplier kept = one;",
                "IntSupplier one = () -> 2;",
                'kept.getAsInt() + " " + one.getAsInt()',
            ],
            "1 2",
        ),
        (["class S { static int n = 1; } S.n", "class S { static int n = 2; }", "S.n"], "2"),
        (["enum E { A, B } E.A", "enum E { B, A }", "E.values()"], "[B, A]"),
        (["int k = 1; int getK() { return k; }", "int k = 2;", "getK()"], "2"),
        (["int early() { return late(); }", "int late() { return 7; }", "early()"], "7"),
    ],
)
def test_redefinition_takes_effect_and_keeps_values(kernel, cells, text):
    assert kernel.run_all(*cells).text == text


@pytest.mark.parametrize(
    ("good", "bad", "use"),
    [
        ("int precious = 7;", "int precious = nonsense;", "precious"),
        ("var inferred = 7;", "var inferred = nonsense;", "inferred"),
        ("int m() { return 7; } var mv = m();", 'int m() { return "x"; }', "m() + mv - 7"),
        ("class P { int x = 7; } P p = new P();", 'class P { int x = "x"; }', "p.x"),
    ],
)
def test_a_redeclaration_that_does_not_compile_loses_nothing(kernel, good, bad, use):
    kernel.run_all(good)
    assert "CompileError" in kernel.run(bad).error
    assert kernel.run(use).text == "7"


def test_a_value_that_cannot_be_kept_is_reported(kernel):
    outcome = kernel.run_all("class Q { int a; } Q q = new Q();", "class Q { int a, b; }")
    assert "q has lost its value" in outcome.stream("stderr")


@pytest.mark.parametrize(
    ("code", "parts"),
    [
        ("void h() { System.out.println(typo); } h()", ["typo", "line 1"]),
        (
            "int ok = 1;\nint bad = ok +* 2;",
            ["line 2", "    int bad = ok +* 2;\n" + " " * 18 + "^"],
        ),
        ("int total = 1;\ntotl + 1", ["Cannot find totl. Did you mean total?", "\n    ^^^^"]),
        ('"a".lenght()', ["Did you mean length?"]),
        ("new Strng()", ["Did you mean String?"]),
        ("1; /* open\n2", ["comment has no end"]),
        ("void open() {", ["CompileError", "line 1"]),
        ('"unclosed', ["CompileError", "line 1"]),
        ("int zero = 0;\n\n1 / zero", ["ArithmeticException: / by zero", "line 3\n    1 / zero"]),
        ("int d(int x) {\n  return 1 / x;\n}\nd(0)", ["line 2, in d", "line 4\n    d(0)"]),
        ('// why\n"a"\n  .trim()\n  .charAt(5)', ["line 4\n    .charAt(5)"]),
        ("int i0 = 0;\nvar i1 =\n  List.of(1)\n  .get(5);", ["line 4\n    .get(5)"]),
        ("int i2 = 0;\nfor (;;) {\n  i2 = 1 / i2;\n}", ["line 3\n    i2 = 1 / i2;"]),
        ('throw new Error("a", new IOException("b"));', ["Error: a", "IOException: b"]),
        ("class Mine extends Exception {} throw new Mine();", ["Mine\n"]),
    ],
)
def test_errors_point_into_the_cell(kernel, code, parts):
    error = kernel.run(code).error
    for part in parts:
        assert part in error
    for noise in ["roundtable.", "jshell", "JShell", "REPL", "reflect", "\x1b"]:
        assert noise not in error


def test_output_is_seen_while_the_cell_runs(kernel):
    request = kernel.client.execute('System.out.print("early"); Thread.sleep(600_000);')
    assert kernel.wait_for(request, "stream")["text"] == "early"
    kernel.interrupt()
    kernel.finish(request)


def test_output_keeps_its_order(kernel):
    lines = kernel.run("for (int i = 0; i < 1000; i++) System.out.println(i);").stream("stdout")
    assert lines.split() == [str(i) for i in range(1000)]
    mixed = kernel.run("{ System.out.print(1); System.err.print(2); display(3); } 4")
    kinds = [m["content"].get("name", m["msg_type"]) for m in mixed.messages[2:]]
    assert kinds == ["stdout", "stderr", "display_data", "execute_result", "status"]


def test_late_output_goes_to_the_cell_that_started_the_thread(kernel):
    first = kernel.client.execute(
        "var gate = new java.util.concurrent.Semaphore(0);"
        'new Thread(() -> { gate.acquireUninterruptibly(); System.out.print("late"); }).start();'
    )
    kernel.finish(first)
    second = kernel.client.execute("gate.release();")
    assert kernel.wait_for(first, "stream")["text"] == "late"
    kernel.reply(second)


def test_parallel_streams_print_under_the_running_cell(kernel):
    for _ in range(2):
        outcome = kernel.run("IntStream.range(0, 500).parallel().forEach(System.out::println);")
        assert len(outcome.stream("stdout").split()) == 500


def test_text_is_intact_in_any_default_charset(any_data_dir, start):
    kernel = start(any_data_dir, java_options=["-Dfile.encoding=ISO-8859-1"], env={"LC_ALL": "C"})
    outcome = kernel.run(
        'System.out.print("¬φ"); for (byte b : "😀".getBytes("UTF-8")) System.out.write(b); "¬φ"'
    )
    assert (outcome.stream("stdout"), outcome.text) == ("¬φ😀", "¬φ")


def test_input_prompts_once(kernel):
    request = kernel.client.execute("new Scanner(System.in).nextLine()", allow_stdin=True)
    assert kernel.client.get_stdin_msg(timeout=TIMEOUT)["parent_header"]["msg_id"] == request
    kernel.client.input("φ and more")
    assert kernel.finish(request).text == "φ and more"
    assert not kernel.client.stdin_channel.msg_ready()
    assert "allow_stdin" in kernel.run("new Scanner(System.in).nextLine()").error


def test_waiting_for_input_can_be_interrupted(kernel):
    request = kernel.client.execute("System.in.read()", allow_stdin=True)
    kernel.client.get_stdin_msg(timeout=TIMEOUT)
    kernel.interrupt()
    assert "Interrupted" in kernel.finish(request).error


def test_displays_can_be_updated_from_later_cells(kernel):
    (shown,) = kernel.run('var shown = display(html("<b>1</b>"));').of("display_data")
    (update,) = kernel.run("shown.update(2)").of("update_display_data")
    assert (shown["data"]["text/html"], shown["metadata"]) == ("<b>1</b>", MARK)
    assert (update["data"], update["transient"]) == ({"text/plain": "2"}, shown["transient"])


@pytest.mark.parametrize(
    ("code", "match", "start"),
    [
        ("/*😀😀*/ Math.ab", "abs", 12),
        ('String fresh = "";\nfresh.isEm', "isEmpty", 25),
        ("import java.net.*;\nvoid f0() {}\nInteger.parseI", "parseInt", 40),
        ("import java.util.conc", "concurrent", 17),
        ("%time Math.ab", "abs", 11),
        ("%cla", "%classpath", 0),
    ],
)
def test_completion_counts_code_points(kernel, code, match, start):
    reply = kernel.complete(code + " // more", len(code))
    assert match in reply["matches"]
    assert (reply["cursor_start"], reply["cursor_end"]) == (start, len(code))


@pytest.mark.parametrize(
    ("code", "cursor", "part"),
    [
        ("Math.abs(-1)", 6, "Math.abs(int"),
        ("int q1 = 1;\nMath.max(1, ", None, "Math.max(int"),
        ("String", None, "java.lang.String"),
        ("%time", None, "prints the time"),
    ],
)
def test_help_at_the_cursor(kernel, code, cursor, part):
    assert part in kernel.inspect(code, cursor)


def test_time_runs_the_rest_of_the_cell(kernel):
    outcome = kernel.run("%time 10\n%7")
    assert outcome.text == "3"
    assert outcome.stream("stdout").startswith("Wall time: ")
    assert "Did you mean %time?" in kernel.run("%tiem 1").error


def test_classpath_adds_jars_and_refuses_other_files(kernel, tmp_path):
    folder = tmp_path / "my libs"
    folder.mkdir()
    source = tmp_path / "Extra.java"
    source.write_text("package extra; public class Extra { public static int n = 42; }")
    javac = Path(kernel.manager.kernel_spec.argv[0]).with_name("javac")
    subprocess.run([javac, "-d", tmp_path, source], check=True)
    with zipfile.ZipFile(folder / "extra.jar", "w") as jar:
        jar.write(tmp_path / "extra" / "Extra.class", "extra/Extra.class")
    assert "is not a jar" in kernel.run(f"%classpath {source}").error
    assert "Did you mean extra.jar?" in kernel.run(f"%classpath {folder}/extar.jar").error
    assert kernel.run("extra.Extra.n").reply["status"] == "error"
    assert kernel.run_all(f"%classpath {folder}/*.jar", "extra.Extra.n").text == "42"


def test_classpath_says_which_classes_are_hidden(kernel, tmp_path):
    for name in ["old.jar", "new.jar"]:
        with zipfile.ZipFile(tmp_path / name, "w") as jar:
            jar.writestr("com/google/gson/Gson.class", "")
            jar.writestr("com/google/gson/stream/JsonReader.class", "")
            jar.writestr("twice/Twice.class", "")
    first = kernel.run(f"%classpath {tmp_path}/old.jar").text
    assert "classes in com.google.gson are not used: the kernel bundles" in first
    assert "classes in twice" not in first
    second = kernel.run(f"%classpath {tmp_path}/new.jar").text
    assert "classes in twice are not used: an earlier %classpath" in second


@pytest.mark.parametrize(
    "code",
    [
        'assert 1 + 1 == 3 : "sums";',
        'void sure() { assert false : "sums"; } sure()',
        'class Sure { Sure() { assert false : "sums"; } } new Sure()',
    ],
)
def test_assertions_are_on(kernel, code):
    assert kernel.run(code).error.startswith("AssertionError: sums")


@pytest.mark.parametrize(
    ("good", "bad", "use"),
    [
        (
            "var rows = Stream.of(7).map(n -> n).toList();",
            "var rows = Stream.of(0).map(n -> 1 / n).toList();",
            "rows.get(0)",
        ),
        ("int kind = 6; int next() { return kind + 1; }", 'var kind = "".substring(1);', "next()"),
        ("int b1 = 0, b2 = 2, b3 = 4;", "long b1 = 1, b2 = 1 / (b1 - 1), b3 = 9;", "b1 + b2 + b3"),
        ('String word = "7";', 'Strng word = "8";', "word"),
        (
            "var anon = new IntSupplier() { public int getAsInt() { return 7; } };",
            "var anon = List.of().get(0);",
            "anon.getAsInt()",
        ),
    ],
)
def test_a_variable_whose_initialiser_fails_keeps_its_type_and_value(kernel, good, bad, use):
    kernel.run_all(good)
    assert kernel.run(bad).reply["status"] == "error"
    assert kernel.run(use).text == "7"


def test_a_variable_whose_initialiser_is_interrupted_keeps_its_value(kernel):
    line = "var squares = Stream.of(1, 2).map(n -> %s).toList();"
    kernel.run_all("int hang() { System.out.print(1); while (true) {} }" + line % "n * n")
    request = kernel.client.execute(line % "hang()")
    kernel.wait_for(request, "stream")
    kernel.interrupt()
    kernel.finish(request)
    assert kernel.run("squares").text == "[1, 4]"


@pytest.mark.parametrize(
    ("code", "name"),
    [
        ('Pattern.compile("a")', "java.util.regex.Pattern"),
        ("var pool = Executors.newCachedThreadPool();", "java.util.concurrent.Executors"),
        ("TimeUnit.SECONDS.toMillis(1)", "java.util.concurrent.TimeUnit"),
        ("new AtomicLong()", "java.util.concurrent.atomic.AtomicLong"),
        ("void draw(BufferedImage image) {}", "java.awt.image.BufferedImage"),
    ],
)
def test_the_import_to_add_is_named(kernel, code, name):
    outcome = kernel.run(code)
    assert f"Add import {name};" in outcome.stream("stderr") + outcome.reply.get("evalue", "")


def test_the_users_own_imports_win(any_data_dir, start):
    kernel = start(any_data_dir)

    def meaning(before, name):
        return kernel.run_all(before, f"{name}.class.getName()").text

    kernel.run_all("Format ours = Format.ISPL; new Date();")
    assert meaning("import java.text.*; Format f;", "Format") == "java.text.Format"
    assert kernel.run("ours.name()").text == "ISPL"
    assert meaning("import java.sql.*;", "Date") == "java.sql.Date"
    assert meaning("import java.util.Date;", "Date") == "java.util.Date"
    assert meaning("record Format() {}", "Format").endswith("$Format")
    assert meaning("import java.awt.*;", "List") == "java.awt.List"
    assert "ambiguous" in kernel.run("import java.util.*; List.of()").error
