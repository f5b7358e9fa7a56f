"""Reads the package's own source, without importing it, to tell what a module depends on."""

import ast
import hashlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

_ROOT = Path(__file__).parent.parent


def source_path(module: str) -> Path:
    """The file of a fishevo module or package."""
    stem = _ROOT.joinpath(*module.split("."))
    return stem / "__init__.py" if stem.is_dir() else stem.with_suffix(".py")


def submodules(package: str) -> list[str]:
    """Names of the modules and packages in `package`, leaving out those with an underscore."""
    entries = source_path(package).parent.iterdir()
    names = {entry.stem for entry in entries if not entry.name.startswith(("_", "."))}
    return sorted(name for name in names if source_path(f"{package}.{name}").is_file())


def argument_names(module: str, function: str) -> list[str]:
    """The arguments of a top-level function."""
    for node in _syntax(module).body:
        if isinstance(node, ast.FunctionDef) and node.name == function:
            return [argument.arg for argument in node.args.args]
    raise LookupError(f"{source_path(module)} defines no function {function}")


def caption(module: str) -> tuple[str, str]:
    """The first paragraph of a module's docstring, and the rest, each on one line."""
    title, _, text = (ast.get_docstring(_syntax(module)) or "").partition("\n\n")
    return " ".join(title.split()), " ".join(text.split())


def constant(module: str, name: str) -> Any:
    """The literal that a module assigns to a name."""
    for node in _syntax(module).body:
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == name:
            return ast.literal_eval(node.value)
    raise LookupError(f"{source_path(module)} defines no constant {name}")


def dependencies(module: str) -> set[str]:
    """`module` and every fishevo module that it imports, directly or not."""
    found, pending = set(), [module]
    while pending:
        current = pending.pop()
        if current not in found:
            found.add(current)
            pending.extend(_imports(current))
    return found


@cache
def code_hash(module: str) -> str:
    """A digest of `module`, its dependencies and their templates.

    Comments, layout and docstrings do not count. A result that shows a docstring, as the report
    shows captions, must take it as a setting.
    """
    digest = hashlib.sha256()
    for name in sorted(dependencies(module)):
        digest.update(f"{name}\0{_code(name)}".encode())
    return digest.hexdigest()[:16]


@cache
def module_hash(module: str) -> str:
    """Like `code_hash`, for one module without its dependencies."""
    return hashlib.sha256(_code(module).encode()).hexdigest()[:16]


def canonical(node: object) -> str:
    """A syntax tree as text, without docstrings. Unlike `ast.dump`, every Python gives the same."""
    if isinstance(node, list):
        return f"[{','.join([canonical(item) for item in node if not _is_docstring(item)])}]"
    if not isinstance(node, ast.AST):
        return ascii(node)
    if isinstance(node, ast.JoinedStr):  # Early releases of Python 3.12 pad it with empty strings.
        node = ast.JoinedStr([part for part in node.values if getattr(part, "value", None) != ""])
    # Newer Pythons add fields, which are empty in code that the older ones can run, or 0.
    fields = [
        f"{name}={canonical(value)}"
        for name in node._fields
        if (value := getattr(node, name, None)) not in (None, []) and name != "is_lazy"
    ]
    return f"{type(node).__name__}({','.join(fields)})"


def _is_docstring(node: object) -> bool:
    return (
        isinstance(node, ast.Expr)
        and isinstance(node.value, ast.Constant)
        and isinstance(node.value.value, str)
    )


@cache
def _code(module: str) -> str:
    path = source_path(module)
    templates = sorted(path.parent.glob("*.html")) if path.stem == "__init__" else []
    texts = (template.read_text(encoding="utf-8") for template in templates)
    return f"{canonical(_syntax(module))}\0{''.join(texts)}"


@cache
def _syntax(module: str) -> ast.Module:
    return ast.parse(source_path(module).read_bytes(), filename=source_path(module))


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """Like `ast.walk`, but much quicker, as it does not enter expressions."""
    for block in ("body", "orelse", "finalbody", "handlers", "cases"):
        for statement in getattr(node, block, ()):
            yield statement
            yield from _statements(statement)


@cache
def _imports(module: str) -> list[str]:
    names = []
    for node in _statements(_syntax(module)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            if node.level:
                raise ImportError(f"{source_path(module)}: relative imports escape the code hash")
            names += [f"{node.module}", *(f"{node.module}.{alias.name}" for alias in node.names)]
    return [
        name for name in names if name.split(".")[0] == "fishevo" and source_path(name).is_file()
    ]
