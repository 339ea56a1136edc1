"""No cell leaves the kernel deaf, and the kernel ends when it should."""

import signal
import subprocess
import sys
import time

import psutil
import pytest
from harness import TIMEOUT


@pytest.mark.parametrize(
    "code",
    [
        "Thread.sleep(600_000);",
        "long n = 0; while (true) n++;",
        "while (true) try { Thread.sleep(600_000); } catch (Throwable t) {}",
        "while (true) try { while (true) {} } catch (Throwable t) {}",
        "int x = 0; while (true) switch (x) { case 0: continue; default: continue; }",
        'while (true) System.out.println("again");',
        "while (true) display(1);",
        "IntStream.range(0, 8).parallel().forEach(i -> { while (true) {} });",
        "class R { int f(int n) { return n < 2 ? n : f(n - 1) + f(n - 2); } } new R().f(99);",
    ],
)
def test_an_interrupt_really_stops_the_cell(kernel, code):
    kernel.run_all("int kept = 7; Thread runner = Thread.currentThread();")
    request = kernel.start(code)
    kernel.interrupt()
    assert "Interrupted: The cell was stopped" in kernel.finish(request).error
    # Had it not stopped, its thread would have been replaced.
    assert kernel.run("Thread.sleep(1); runner == Thread.currentThread() ? kept : 0").text == "7"


def test_an_interrupt_stops_the_threads_of_that_cell_alone(kernel):
    spawn = "new Thread(() -> { while (true) java.util.concurrent.locks.LockSupport.park(); })"
    kernel.run_all(f"Thread older = {spawn}; older.start(); Thread newer = {spawn};")
    request = kernel.start("newer.start(); newer.join();")
    kernel.interrupt()
    kernel.finish(request)
    assert kernel.run("newer.join(); older.isAlive()").text == "true"


def test_a_redefined_method_can_be_stopped(kernel):
    kernel.run_all("void spin() {} spin();", "void spin() { while (true) {} }")
    request = kernel.start("spin();")
    kernel.interrupt()
    assert "was stopped" in kernel.finish(request).error


def test_sigint_interrupts_and_an_idle_interrupt_is_forgotten(kernel):
    request = kernel.start("while (true) {}")
    kernel.process.send_signal(signal.SIGINT)
    assert "Interrupted" in kernel.finish(request).error
    kernel.interrupt()
    assert kernel.run("Thread.sleep(50); 1").text == "1"


def test_library_code_that_cannot_be_stopped_is_left_behind(kernel):
    request = kernel.start("new java.util.concurrent.Semaphore(0).acquireUninterruptibly();")
    kernel.interrupt()
    assert "Interrupted" in kernel.finish(request).error
    assert kernel.run("1 + 1").text == "2"


@pytest.mark.parametrize(
    ("code", "part"),
    [
        ("int deep(int n) { return deep(n + 1) + 1; } deep(0)", "StackOverflowError"),
        ("new long[Integer.MAX_VALUE]", "OutOfMemoryError"),
        ('new Object() { public String toString() { throw new Error("shy"); } }', "shy"),
        ("new Object() { public String toString() { return toString(); } }", "StackOverflowError"),
        ("throw new Error() { public String getMessage() { return getMessage(); } };", "fails"),
        ('{ var a = new Error("loop"); a.initCause(new Error(a)); throw a; }', "loop"),
        ("class Bad { static int x = 1 / 0; } Bad.x", "ArithmeticException"),
        pytest.param("(" * 20_000 + "1" + ")" * 20_000, "", id="nesting"),
    ],
)
def test_whatever_is_thrown_is_a_short_error(kernel, code, part):
    kernel.run_all("int kept = 7;")
    error = kernel.run(code).error
    assert part in error
    assert len(error) < 5000
    assert kernel.run("kept").text == "7"


@pytest.mark.parametrize(
    "code",
    [
        "Thread.currentThread().interrupt();",
        "System.out.close(); System.in.close();",
        "new Object() { public String toString() { return null; } }",
        '"\\uD800"',
    ],
)
def test_odd_cells_leave_the_next_one_alone(kernel, code):
    kernel.run_all(code)
    assert kernel.run("Thread.sleep(1); System.out.print(1);").stream("stdout") == "1"


def test_floods_are_cut(kernel):
    flood = kernel.run('for (int i = 0; i < 300_000; i++) System.out.println("x".repeat(50)); 1')
    assert len(flood.stream("stdout")) <= 2_000_000
    assert ("Too much output" in flood.stream("stderr"), flood.text) == (True, "1")
    assert kernel.run('"x".repeat(5_000_000)').text.endswith("(5000000 characters in all)")


def test_a_full_heap_can_be_emptied(any_data_dir, start):
    kernel = start(any_data_dir, java_options=["-Xmx160m"])
    kernel.run_all("int kept = 7; List<long[]> hoard;")
    # In the pause JShell goes on with its index of classes, which must not take the last room.
    for pause in (3, 0):
        fill = "hoard = new LinkedList<>(); while (true) hoard.add(new long[500]);"
        assert "OutOfMemoryError" in kernel.run(fill).error
        time.sleep(pause)
        assert kernel.run_all("hoard = null;", "System.gc(); kept").text == "7"


def test_exit_ends_the_process(any_data_dir, start):
    kernel = start(any_data_dir)
    kernel.run_all("Runtime.getRuntime().addShutdownHook(new Thread(() -> { while (true) {} }));")
    kernel.client.execute("System.exit(0)")
    assert kernel.process.wait(TIMEOUT) is not None


def test_shutdown_is_answered_while_a_cell_runs(any_data_dir, start):
    kernel = start(any_data_dir)
    kernel.start("while (true) {}")
    outcome = kernel.request("shutdown_request", {"restart": True}, "control")
    assert outcome.reply == {"status": "ok", "restart": True}
    assert kernel.process.wait(TIMEOUT) == 0


def test_the_kernel_follows_a_dead_front_end(any_data_dir, monkeypatch, tmp_path):
    monkeypatch.setenv("JUPYTER_PATH", str(any_data_dir))
    script = (
        "from jupyter_client.manager import start_new_kernel;"
        "manager, client = start_new_kernel(kernel_name='roundtable');"
        "print(manager.provisioner.pid, flush=True); input()"
    )
    with subprocess.Popen(
        [sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=tmp_path
    ) as front_end:
        orphan = psutil.Process(int(front_end.stdout.readline()))
        front_end.kill()
        # The kernel shares the pipe, which therefore ends when the kernel does.
        try:
            assert front_end.communicate(timeout=TIMEOUT)[0] == b""
        except subprocess.TimeoutExpired:
            orphan.kill()
            raise
