"""Runs a script with some of its top-level constants replaced, for this run alone.

    python with_constants.py NAME=LITERAL... (SCRIPT | -m MODULE) [ARGUMENT...]

The script's file is not touched. To its own code, the run looks like a direct one.
"""

from __future__ import annotations

import ast
import builtins
import json
import os
import sys
from importlib.machinery import SourceFileLoader
from importlib.util import find_spec
from types import CodeType, ModuleType
from typing import Any

# Tells multiprocessing workers what to run, since they start from a new interpreter.
REQUEST_VARIABLE = "CFGNODE_CONSTANTS"


def read_command_line() -> dict[str, Any]:
    """Takes this helper's words out of sys.argv, and puts the script's folder on sys.path."""
    words = sys.argv[1:]
    constants: dict[str, str] = {}
    from_launcher: list[str] = []  # torch.distributed.launch puts --local-rank first
    while words[0].startswith("--"):
        from_launcher.append(words.pop(0))
    while "=" in words[0] and words[0].partition("=")[0].isidentifier():
        name, _, literal = words.pop(0).partition("=")
        constants[name] = literal
    module = words[1] if words[0] == "-m" else None
    if not getattr(sys.flags, "safe_path", False):
        sys.path[0] = os.getcwd() if module else os.path.dirname(os.path.realpath(words[0]))
    spec = find_spec(module) if module else None
    script = spec.origin if spec else words[0]
    sys.argv[:] = [script, *from_launcher, *words[2 if module else 1 :]]
    return {"file": os.path.join(os.getcwd(), script), "module": module, "constants": constants}


def compile_script(file: str, constants: dict[str, str]) -> CodeType:
    """Swaps values in the syntax tree, so that every line keeps its number."""
    with open(file, "rb") as source:
        tree = compile(source.read(), file, "exec", ast.PyCF_ONLY_AST, dont_inherit=True)
    missing = set(constants)
    for statement in tree.body:
        if not isinstance(statement, (ast.Assign, ast.AnnAssign)) or statement.value is None:
            continue
        targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
        name = getattr(targets[0], "id", None)
        if len(targets) == 1 and name in constants:
            value = ast.parse(constants[name], mode="eval").body
            for node in ast.walk(value):
                ast.copy_location(node, statement.value)
            statement.value = value
            missing.discard(name)
    if missing:
        sys.exit(f"{file} no longer sets the constant {', '.join(sorted(missing))} at its top level.")
    return compile(tree, file, "exec", dont_inherit=True)


def share_with_importers(file: str, code: CodeType) -> None:
    """A sibling's `from train import LR` gets the same values, and caches no bytecode with them."""
    get_code, real_path = SourceFileLoader.get_code, os.path.realpath
    script = real_path(file)
    SourceFileLoader.get_code = lambda loader, name: code if real_path(loader.path) == script else get_code(loader, name)


def share_with_workers() -> None:
    """Workers that are spawned load the main script afresh. This makes them load it through this file."""
    from multiprocessing import spawn

    describe, helper = spawn.get_preparation_data, os.path.abspath(__file__)

    def describe_with_helper(name: str) -> dict[str, Any]:
        data = describe(name)
        data.pop("init_main_from_name", None)
        return {**data, "init_main_from_path": helper}

    spawn.get_preparation_data = describe_with_helper


def give_way_to_siblings() -> None:
    """The script's own random.py or signal.py must win over a standard module that only this file has imported."""
    for name in list(sys.modules):
        if os.path.isfile(os.path.join(sys.path[0], f"{name}.py")) and name in getattr(sys, "stdlib_module_names", ()):
            del sys.modules[name]


def new_main_module(request: dict[str, Any]) -> ModuleType:
    module = ModuleType(__name__)
    spec = find_spec(request["module"]) if request["module"] else None
    vars(module).update(
        __file__=request["file"],
        __spec__=spec,
        __package__=spec.parent if spec else None,
        __loader__=SourceFileLoader(__name__, request["file"]),
        __cached__=None,
        __annotations__={},
        __builtins__=builtins,
    )
    sys.modules["__main__"] = sys.modules["__mp_main__"] = module
    return module


def report_without_own_frames(error: BaseException) -> None:
    frames = error.__traceback__
    while frames and frames.tb_frame.f_globals is globals():
        frames = frames.tb_next
    sys.excepthook(type(error), error.with_traceback(frames), frames)
    # The error is raised again for its exit status, and must not be printed twice.
    sys.excepthook = lambda *_: None


def run(request: dict[str, Any]) -> ModuleType:
    code = compile_script(request["file"], request["constants"])
    share_with_importers(request["file"], code)
    give_way_to_siblings()
    module = new_main_module(request)
    exec(code, vars(module))
    return module


def run_as_main() -> None:
    share_with_workers()
    request = read_command_line()
    os.environ[REQUEST_VARIABLE] = json.dumps(request)
    try:
        run(request)
    except (Exception, KeyboardInterrupt) as error:
        report_without_own_frames(error)
        raise


def run_in_worker() -> None:
    share_with_workers()
    request = json.loads(os.environ[REQUEST_VARIABLE])
    sys.argv[0] = request["file"]
    script = vars(run(request))
    # multiprocessing makes the worker's main module from this file's names.
    names = globals()
    names.clear()
    names.update(script)


if __name__ == "__main__":
    run_as_main()
elif __name__ == "__mp_main__":
    run_in_worker()
