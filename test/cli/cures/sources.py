"""Finds the cures in the product's sources.

A cure is a string literal that is
- in the argument `cure` of a function, or in the second of an InputError;
- in the value of a name that is such an argument, or that has "cure" in it;
- in a function that returns a string, and has "cure" in its name or its parameters; or
- a message that matches ADVICE.
"""
import ast
import re
from functools import cache
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[3] / "src"
LITERAL = r'"(?:\\.|[^"\\\n])*"'
TOKEN = re.compile(rf'''//.*|R"(\W?)\((?s:.*?)\)\1"|{LITERAL}(?:\s*{LITERAL})*'''
                   r"""|\d[\w'.]*|'(?:\\.|[^'\\])+'|\w+|\S""")
OPENING, CLOSING = ("(", "[", "{"), (")", "]", "}")
# What follows a semicolon is advice unless it begins as a statement does. So is a sentence that
# begins with "If" or with an option.
STATEMENT = "a|an|the|this|that|it|there|each|every|no|and|but|so|does|coefficients"
ADVICE = re.compile(rf"; (?!({STATEMENT})\b)(--|[a-z]+\b)|^\s*(If |--\w.*\.$)")
ESCAPES = {"n": "\n", "t": "\t"}


def tokens_of(path):
    return [found[0] for found in TOKEN.finditer(path.read_text()) if found[0][:2] != "//"]


def literals_in(tokens):
    joined = ("".join(part[1:-1] for part in re.findall(LITERAL, token))
              for token in tokens if token[0] == '"')
    return [re.sub(r"\\(.)", lambda sign: ESCAPES.get(sign[1], sign[1]), text) for text in joined]


def items_from(tokens, start):
    """The tokens between commas or semicolons, up to the end of the enclosing bracket."""
    items, depth = [[]], 0
    for k in range(start, len(tokens)):
        depth += (tokens[k] in OPENING) - (tokens[k] in CLOSING)
        if depth < 0:
            break
        if depth == 0 and tokens[k] in (",", ";"):
            items.append([])
        else:
            items[-1].append(tokens[k])
    return items


def calls_in(tokens):
    """Or declarations. Braces with two items that a function returns count as an InputError."""
    returns_error = False
    for k, name in enumerate(tokens[:-3]):
        if tokens[k + 1] == "(" and name.isidentifier():
            yield "InputError" if name == "PastLimit" else name, items_from(tokens, k + 2)
        if tokens[k - 2:k] == ["error", "<"] and tokens[k + 1:k + 3] == [">", "("]:
            yield "InputError", items_from(tokens, k + 3)
        if name == "InputError" and "(" in (tokens[k + 2], *tokens[k + 5:k + 6]):
            returns_error = tokens[k + 1].isidentifier()
        elif name == "return" and returns_error and tokens[k + 1] == "{":
            returns_error = False
            yield "InputError", items_from(tokens, k + 2)


def cures_in_cpp(tokens, places):
    given = [argument for name, arguments in calls_in(tokens)
             for k, argument in enumerate(arguments) if (name, k) in places]
    for argument in given:
        yield from literals_in(argument)
    names = {argument[0] for argument in given if len(argument) == 1}
    for k, name in enumerate(tokens[:-3]):
        if tokens[k + 1] == "(" and tokens[k - 1] in ("string", "string_view", "*"):
            parameters = items_from(tokens, k + 2)
            body = k + 2 + sum(len(words) + 1 for words in parameters)
            if "cure" in name + "".join(sum(parameters, [])) and "{" in tokens[body:body + 2]:
                yield from literals_in(sum(items_from(tokens, tokens.index("{", body) + 1), []))
        elif name.isidentifier() and (name in names or "cure" in name):
            sign = k + 3 if tokens[k + 1] == "." else k + 1
            if tokens[sign] in ("=", "+"):
                yield from literals_in(items_from(tokens, sign)[0])


def places_of_cures(tokens):
    """Which argument of which function is declared as `cure`."""
    return {(name, k) for name, arguments in calls_in(tokens) for k, words in enumerate(arguments)
            if "cure" in words[1:] and words[0] in ("const", "std") and "(" not in words}


def texts_in(node):
    return [part.value for part in ast.walk(node)
            if isinstance(part, ast.Constant) and isinstance(part.value, str)]


def cures_in_python(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "InputError":
            yield from texts_in(node.args[1])


@cache
def find_cures():
    """Pairs of a file under src/ and a piece of a cure, which is printed as it stands."""
    files = {path: tokens_of(path) for path in SOURCES.rglob("*.[ch]pp")
             if re.search(r'"[^"\n]* |cure', path.read_text())}
    places = set().union(*map(places_of_cures, files.values()))
    cures = {(path, text) for path in files for text in cures_in_cpp(files[path], places)}
    cures |= {(path, text) for path in SOURCES.rglob("*.py") for text in cures_in_python(path)}
    cures |= {(path, text) for path in files for text in literals_in(files[path])
              if ADVICE.search(text)}
    return sorted({(str(path.relative_to(SOURCES)), text.strip()) for path, text in cures
                   if " " in text.strip() and re.search("[a-z]{2}", text)})


def missing_from(printed):
    """The cures that `printed` lacks, or has only as a part of a longer one."""
    seen = set()
    for words in sorted({words for _, words in find_cures()}, key=len, reverse=True):
        if words in printed:
            seen.add(words)
            printed = printed.replace(words, "\n")
    return [f"{file}: {words}" for file, words in find_cures() if words not in seen]
