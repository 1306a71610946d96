"""All that the product offers, a line for each thing. A release keeps its list in this folder:

python -m tests.interface.offered > tests/interface/VERSION.txt
"""

import ast
import inspect
import os
import re
from importlib import import_module
from pathlib import Path

import django
from django.conf import settings
from django.core.management import get_commands, load_command_class
from django.core.management.base import BaseCommand
from django.urls import URLResolver, get_resolver

PACKAGES = ("appraisal", "fieldtests", "outlines", "reports")
PROGRAMS = ("outlines.kept.main", "appraisal.wsgi")  # Importing one runs it.
MADE_BY_DJANGO = re.compile(r"DoesNotExist|MultipleObjectsReturned|media|get_(next|previous)_by_.*")
VARIABLE = re.compile(r"(APPRAISAL|DATABASE|REDIS)_[A-Z0-9_]+")


def sources():
    """Each module's dotted name, with its syntax tree."""
    found = {}
    for package in PACKAGES:
        for path in Path(settings.BASE_DIR, package).rglob("*.py"):
            parts = path.relative_to(settings.BASE_DIR).with_suffix("").parts
            if "migrations" not in parts:
                found[".".join(parts).removesuffix(".__init__")] = ast.parse(path.read_bytes())
    return found


def defined(statements):
    """The names that a module gives, apart from those that it imports for its own use."""
    for node in statements:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                yield from (each.id for each in ast.walk(target) if _is_stored(each))
        elif isinstance(node, ast.ImportFrom):
            yield from (each.name for each in node.names if each.name == each.asname)


def _is_stored(node):
    return isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)


def arguments(thing):
    """As "(a, b=..., *, c)". Blank for what is no function or class."""
    if not (inspect.isroutine(thing) or inspect.isclass(thing) or hasattr(thing, "__wrapped__")):
        return ""
    try:
        parameters = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return ""
    bare = [
        each.replace(annotation=each.empty, default=each.empty if each.default is each.empty else 0)
        for each in parameters
    ]
    return str(inspect.Signature(bare)).replace("=0", "=...")


def names(trees):
    for path, tree in trees.items():
        if path in PROGRAMS:
            yield from (f"program {path}:{name}" for name in defined(tree.body) if name[0] != "_")
            continue
        module = import_module(path)
        for name in {*defined(tree.body), *getattr(module, "__all__", ())}:
            if name[0] == "_":
                continue
            thing = getattr(module, name)
            yield f"name {path}:{name}{arguments(thing)}"
            if inspect.isclass(thing) and thing.__module__ == path:
                for member in _members(thing):
                    yield f"name {path}:{name}.{member}{arguments(getattr(thing, member))}"


def _members(owner):
    for name in vars(owner):
        is_public = name[0] != "_" or name == "__call__"
        if is_public and hasattr(owner, name) and not MADE_BY_DJANGO.fullmatch(name):
            yield name


def commands():
    for path in Path(settings.BASE_DIR, "scripts").iterdir():
        if path.is_file():
            yield f"command scripts/{path.name}"
    common = {action.dest for action in BaseCommand().create_parser("", "")._actions}
    for name, app in get_commands().items():
        if app.partition(".")[0] in PACKAGES:
            yield f"command {name}"
            for action in load_command_class(app, name).create_parser("", name)._actions:
                for flag in () if action.dest in common else action.option_strings or [action.dest]:
                    yield f"flag {name} {flag}"
                    yield from (f"flag {name} {flag} {choice}" for choice in action.choices or ())


def routes(patterns=None, prefix="/", namespace=""):
    for each in get_resolver().url_patterns if patterns is None else patterns:
        path = f"{prefix}{each.pattern}"
        if isinstance(each, URLResolver):
            inner = f"{namespace}{each.namespace}:" if each.namespace else namespace
            yield from routes(each.url_patterns, path, inner)
        else:
            yield f"route {path} {namespace}{each.name}"


def operations():
    from appraisal.station.api.urls import api

    described = api.get_openapi_schema()
    for path, methods in described["paths"].items():
        for method, operation in methods.items():
            yield f"api {method.upper()} {path}"
            for each in operation["parameters"]:
                yield f"api {method.upper()} {path} {each['name']}"
    for name, schema in described["components"]["schemas"].items():
        yield from (f"api-field {name}.{field}" for field in schema.get("properties", ()))


def variables(trees):
    for tree in trees.values():
        for node in ast.walk(tree):
            if isinstance(node, ast.Constant) and VARIABLE.fullmatch(str(node.value)):
                yield f"setting {node.value}"
    compose = Path(settings.BASE_DIR, "docker-compose.yml").read_text("utf-8")
    yield from (f"setting {name}" for name in re.findall(r"(?<!\$)\$\{(\w+)", compose))


def stored_names():
    """What rows of a station's database refer to by name."""
    from appraisal.audit import wording
    from appraisal.celery import app
    from appraisal.exports.tables import listings
    from appraisal.jobs.queue import handlers

    yield from (f"job {name}{arguments(each.function)}" for name, each in handlers.items())
    yield from (f"task {name}" for name in app.tasks if not name.startswith("celery."))
    yield from (f"event {code}" for code in wording.sentences)
    yield from (f"export {name}" for name in listings)


def records():
    from outlines import registry

    for outline in registry.every_edition():
        edition = f"{outline.key} {outline.edition}"
        yield from (f"result {edition} {key}" for key in outline.rules)
        yield from (f"document {edition} {each.key}" for each in outline.documents)
        for path, slot in outline.slots.items():
            yield f"value {edition} {path}"
            inner = [*getattr(slot.kind, "options", ()), *(c.key for c in slot.field.columns)]
            yield from (f"value {edition} {path} {key}" for key in inner)


def offered():
    trees = sources()
    code = [*names(trees), *commands(), *variables(trees)]
    return {*code, *routes(), *operations(), *stored_names(), *records()}


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "appraisal.settings"
    django.setup()
    print(*sorted(offered()), sep="\n")
