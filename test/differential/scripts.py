"""Runs scripts inside this process, since starting Python for each of hundreds of cases would take minutes."""

import contextlib
import importlib
import io
import os
import runpy
import sys
from pathlib import Path
from unittest import mock


@contextlib.contextmanager
def started_in(folder, argv, first_path):
    """Gives what is printed. Afterwards the modules that came from `folder` are forgotten."""
    output = io.StringIO()
    with contextlib.ExitStack() as stack:
        stack.enter_context(contextlib.chdir(folder))
        stack.enter_context(mock.patch.multiple(sys, argv=argv, path=[first_path, *sys.path]))
        stack.enter_context(contextlib.redirect_stdout(output))
        stack.enter_context(contextlib.redirect_stderr(io.StringIO()))
        before = set(sys.modules)
        try:
            yield output
        except SystemExit as stop:
            if stop.code:
                raise RuntimeError(f"exit status {stop.code}") from None
        finally:
            for name in set(sys.modules) - before:
                if "site-packages" not in repr(sys.modules[name]) and name.split(".")[0] not in sys.stdlib_module_names:
                    del sys.modules[name]
            sys.path_importer_cache.clear()


def run_script(case):
    script = os.path.join(case["folder"], case["argv"][0])
    with started_in(case["folder"], case["argv"], os.path.dirname(script)) as output:
        runpy.run_path(script, run_name="__main__")
    return {"output": output.getvalue()}


def cascade_run(case):
    """The real command, but for the last step: the script that it wrote is run here, not in a new process."""
    command = importlib.import_module("cascade.cli.run")

    def run_here(self):
        script = Path(self.run_dir, "cascade_run_script.py")
        exec(compile(script.read_text(), script, "exec"), {})

    ids = mock.patch.object(command, "generate_run_id", lambda: os.urandom(8).hex())
    last_step = mock.patch.object(command.CascadeRun, "run_script", run_here)
    with ids, last_step, started_in(case["folder"], ["cascade"], "") as output:
        command.run.main(case["argv"][1:], standalone_mode=False)
    return {"output": output.getvalue()}
