"""A real JupyterHub, with the wheel installed and the settings made as its page says."""

import asyncio
import stat

import pytest
from hub import LESSON, Student, hub, lesson, shown
from servers import LOOPBACK, family, listening

pytestmark = pytest.mark.slow


async def attend(student):
    await student.log_in()
    await student.open_lesson()
    return await student.run_lesson()


async def teach(server, expected):
    ann, bob = Student(server, "ann"), Student(server, "bob")
    for cells in await asyncio.gather(attend(ann), attend(bob)):
        assert [cell.outputs for cell in cells] == expected
        assert all(cell.ok for cell in cells)

    assert (await ann.run("%%model hers\nvar x: bool  spec own: x || !x")).ok
    assert (await ann.run("%check hers expect holds")).ok
    assert not (await bob.run("%check hers")).ok

    assert listening(family(server.process)) == {LOOPBACK}
    for student in (ann, bob):
        assert "-Xmx256m" in student.kernel().cmdline()
        assert listening([student.kernel()]) == set()
        assert stat.S_IMODE((student.home / ".run").stat().st_mode) & 0o077 == 0
        assert any(file.is_socket() for file in (student.home / ".run").iterdir())


def test_two_students_run_a_lesson(wheel, data_dir, start):
    kernel = start(data_dir, cwd=LESSON.parent)
    expected = [shown(kernel.run_all(code).messages) for code in lesson()]
    assert "✓ holds" in str(expected) and "✗ fails" in str(expected)

    with hub(wheel) as server:
        # On a real hub root installs these, and other accounts read them.
        spec = server.folder / "env/share/jupyter/kernels/roundtable"
        for name in ("kernel.json", "roundtable.jar", "roundtable.jsa"):
            assert (spec / name).stat().st_mode & stat.S_IROTH
        asyncio.run(teach(server, expected))
