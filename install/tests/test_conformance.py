import jupyter_kernel_test
import pytest
from harness import OTHER_JDKS


@pytest.fixture(scope="class", autouse=True)
def jupyter_path(request, install):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_PATH", str(install(request.cls.jdk)))
        yield


class TestConformance(jupyter_kernel_test.KernelTests):
    jdk = ""
    kernel_name = "roundtable"
    language_name = "java"
    file_extension = ".java"
    code_hello_world = 'System.out.println("hello, world");'
    code_stderr = 'System.err.println("oops");'
    completion_samples = [{"text": "Math.ab", "matches": {"abs", "absExact"}}]
    complete_code_samples = ["1 + 1", "int f() { return 1; }", "%help", ""]
    incomplete_code_samples = ["int f() {", "1 +", "%%time\n1"]
    invalid_code_samples = ["int ) ("]
    code_generate_error = 'throw new IllegalStateException("no");'
    code_execute_result = [{"code": "6 * 7", "result": "42"}, {"code": '"a" + 1', "result": "a1"}]
    code_display_data = [{"code": 'display(html("<b>x</b>"))', "mime": "text/html"}]
    code_history_pattern = "6 ? 7*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "Math.abs"
    code_clear_output = "clearOutput()"
    # Pager payloads are deprecated, and the kernel sends none.
    test_pager = None


if OTHER_JDKS:

    class TestConformanceOnAnotherJdk(TestConformance):
        jdk = OTHER_JDKS[0]
