"""Work on other threads belongs to the cell that hands it over, or waits for it."""

import pytest
from harness import TIMEOUT

SETUP = """
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
var turns = new AtomicLong();
int spin() { System.out.println("spinning"); while (true) turns.incrementAndGet(); }
Callable<Integer> job = () -> spin();
var pool = Executors.newScheduledThreadPool(1);
ExecutorService plain = Executors.newSingleThreadExecutor();
pool.submit(() -> 1).get() + plain.submit(() -> 1).get()
"""
# Each pool has one thread, so it answers only if nothing else runs or waits in it.
IDLE = "pool.submit(() -> 1).get() + plain.submit(() -> 1).get()"


@pytest.fixture(scope="module")
def pools(kernel):
    kernel.run_all(SETUP)
    return kernel


@pytest.mark.parametrize(
    "code",
    [
        "plain.submit(() -> { spin(); }).get()",
        pytest.param(
            "plain.submit(job);" + "turns.get();" * 20 + "Thread.sleep(600_000);",
            id="between statements",
        ),
        "pool.invokeAll(List.of(job, job, job))",
        "plain.execute(() -> spin()); new CountDownLatch(1).await();",
        "pool.scheduleAtFixedRate(() -> spin(), 0, 1, TimeUnit.MILLISECONDS).get()",
        "CompletableFuture.supplyAsync(() -> 1, plain).thenApplyAsync(x -> spin(), pool).join()",
        'plain.submit(() -> { System.out.print("spinning"); Thread.sleep(1L << 30); return 1; })'
        ".get()",
    ],
)
def test_an_interrupt_stops_the_cells_tasks_in_an_older_pool(pools, code):
    request = pools.client.execute(code)
    assert pools.wait_for(request, "stream")["text"].startswith("spinning")
    pools.interrupt()
    assert "The cell was stopped" in pools.finish(request).error
    assert pools.run(IDLE).text == "2"


@pytest.mark.parametrize(
    ("start", "wait", "check"),
    [
        ("Future<?> older = plain.submit(chatter);", "older.get();", IDLE),
        (
            "var older = CompletableFuture.runAsync(chatter, plain).thenRun(() -> {});",
            "older.join();",
            IDLE,
        ),
        ("var older = new Thread(chatter); older.start();", "older.join();", "older.join(); 2"),
    ],
)
def test_older_work_belongs_to_the_cell_that_waits_for_it(pools, start, wait, check):
    chatter = """Runnable chatter = () -> { while (true) {
        System.out.print("."); java.util.concurrent.locks.LockSupport.parkNanos(50_000_000); } };"""
    pools.run_all(chatter + start)
    request = pools.client.execute(wait)
    assert "." in pools.wait_for(request, "stream")["text"]
    pools.interrupt()
    assert "The cell was stopped" in pools.finish(request).error
    assert pools.run(check).text == "2"


def test_an_interrupt_spares_the_tasks_of_other_cells(pools):
    pools.run_all(
        "var gate = new Semaphore(0);var other = plain.submit(() -> { gate.acquire(); return 7; });"
    )
    request = pools.start("Thread.sleep(600_000);")
    pools.interrupt()
    pools.finish(request)
    assert pools.run("gate.release(); other.get()").text == "7"


def test_a_pool_still_gives_back_the_users_own_tasks(pools):
    code = """{
      var busy = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
      Runnable first = () -> {}, second = () -> {};
      busy.submit(() -> { Thread.sleep(600_000); return 1; });
      busy.execute(first); busy.execute(second);
      System.out.print(busy.remove(first) + " " + busy.shutdownNow().equals(List.of(second)));
    }"""
    assert pools.run_all(code).stream("stdout") == "true true"


@pytest.mark.parametrize(
    "source", ["System.in", 'System.in, "UTF-8"', "new InputStreamReader(System.in)"]
)
def test_a_scanner_prompts_again_after_an_interrupt(kernel, source):
    def answer(code, line):
        request = kernel.client.execute(code, allow_stdin=True)
        assert kernel.client.get_stdin_msg(timeout=TIMEOUT)["parent_header"]["msg_id"] == request
        kernel.interrupt() if line is None else kernel.client.input(line)
        return kernel.finish(request)

    kernel.run_all(f"Scanner in = new Scanner({source});")
    assert "Interrupted" in answer("in.nextLine()", None).error
    assert answer("in.nextLine()", "φ").text == "φ"
    assert "Interrupted" in answer("in.nextInt()", None).error
    assert "allow_stdin" in kernel.run("in.nextInt()").error
    assert answer("in.nextInt() + in.nextInt()", "3 4").text == "7"
