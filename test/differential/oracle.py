"""Answers a batch of questions with the real libraries. Reads JSON on stdin and writes JSON on stdout."""

import ast
import json
import logging
import os
import struct
import sys
import warnings
from pathlib import Path

import yaml
from scripts import cascade_run, run_script


def plain_repr(value):
    """Like repr, but a set is sorted and a CfgNode is a plain dict."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{plain_repr(key)}: {plain_repr(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(plain_repr, value)) + "]"
    if isinstance(value, tuple):
        return "(" + ", ".join(map(plain_repr, value)) + ("," if len(value) == 1 else "") + ")"
    if isinstance(value, set) and value:
        return "{" + ", ".join(sorted(map(plain_repr, value), key=lambda text: text.encode("utf-16-be"))) + "}"
    return repr(value)


def leaves(node, prefix=""):
    from yacs.config import CfgNode

    for key, value in node.items():
        if isinstance(value, CfgNode):
            yield from leaves(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", plain_repr(value)


def node_class(library):
    if library == "fvcore":
        from fvcore.common.config import CfgNode
    elif library == "recap":
        from recap import CfgNode
    else:
        from yacs.config import CfgNode
    return CfgNode


def merge_with_base_list(cfg, file):
    """Inheritance as projects write it on top of yacs: every file under BASE is merged first."""
    for base in yaml.safe_load(Path(file).read_text()).get("BASE", []):
        if base:
            merge_with_base_list(cfg, os.path.join(os.path.dirname(file), base))
    cfg.merge_from_file(file)


def load(case):
    library = case["library"]
    scope = {"CN": node_class(library)}
    if library == "recap":
        from recap.path_manager import register_translator

        for scheme, folder in case.get("schemes", {}).items():
            register_translator(scheme, Path(folder))
        cfg = scope["CN"].load_yaml_with_base(case["file"])
    else:
        scope["_C"] = scope["CN"]()
        exec(case["defaults"], scope)
        cfg = scope["_C"]
        for file in [*case.get("earlier", []), case["file"]]:
            if library == "base-list":
                merge_with_base_list(cfg, file)
            elif case.get("unsafe"):
                cfg.merge_from_file(file, allow_unsafe=True)
            else:
                cfg.merge_from_file(file)
    cfg.merge_from_list(case.get("overrides", []))
    return {"values": dict(leaves(cfg))}


QUESTIONS = {
    "load": load,
    "run_script": run_script,
    "cascade_run": cascade_run,
    "literal_eval": lambda text: {"repr": plain_repr(ast.literal_eval(text))},
    "safe_load": lambda text: {"repr": plain_repr(yaml.safe_load(text))},
    "unsafe_load": lambda text: {"repr": plain_repr(yaml.unsafe_load(text))},
    "string_repr": lambda text: {"repr": repr(text)},
    "float_repr": lambda bits: {"repr": repr(struct.unpack(">d", bytes.fromhex(bits))[0])},
}


def answer(question, case):
    try:
        return QUESTIONS[question](case)
    except Exception as error:
        return {"error": type(error).__name__, "message": str(error)}


if __name__ == "__main__":
    logging.disable(logging.CRITICAL)
    warnings.simplefilter("ignore")
    request = json.load(sys.stdin)
    json.dump([answer(request["question"], case) for case in request["cases"]], sys.stdout)
