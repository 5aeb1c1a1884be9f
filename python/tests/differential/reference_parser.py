"""Reads a model's text into tuples, by the rules of docs/language.md alone.

`2*x[i]²` becomes ("binary", "*", ("number", 2), ("binary", "^", ("subscript", …), ("number", 2))).
It knows the part of the language that random models use, with one constraint a line.
"""

import re
from dataclasses import dataclass
from fractions import Fraction

TOKEN = re.compile(r"\d+(?:\.\d+)?(?:e-?\d+)?|[A-Za-z]\w*|:=|//|\*\*|<=|>=|==|⁻¹|\n|\S", re.ASCII)
SPELLINGS = {
    "²": ["^", "2"],
    "³": ["^", "3"],
    "**": ["^"],
    "<=": ["≤"],
    ">=": ["≥"],
    "==": ["="],
    "forall": ["∀"],
}
COMPARISONS = {"<", "≤", "=", "≥", ">"}
RESERVED = {"if", "then", "else", "for"}


@dataclass
class Declaration:
    name: str
    natural: bool
    sizes: list


@dataclass
class Definition:
    formals: list
    body: tuple


@dataclass
class Problem:
    definitions: dict
    parameters: list
    hypotheses: list
    variables: list
    maximize: bool
    objective: tuple
    constraints: list


def is_name(token):
    return token.isascii() and token[0].isalpha() and token not in RESERVED


class Parser:
    def __init__(self, text):
        self.tokens = [t for found in TOKEN.findall(text) for t in SPELLINGS.get(found, [found])]
        self.at = 0

    def peek(self, ahead=0):
        return self.tokens[self.at + ahead] if self.at + ahead < len(self.tokens) else "\0"

    def take(self):
        self.at += 1
        return self.tokens[self.at - 1]

    def accept(self, token):
        return self.peek() == token and bool(self.take())

    def expect(self, *tokens):
        for token in tokens:
            if not self.accept(token):
                raise SyntaxError(f"expected {token!r} at {self.tokens[self.at : self.at + 5]}")

    def names(self):
        found = []
        while is_name(self.peek()):
            found.append(self.take())
        return found

    def listed(self, item, closing):
        items = [item()]
        while self.accept(","):
            items.append(item())
        self.expect(closing)
        return items

    def problem(self):
        definitions = {}
        while self.accept("def"):
            name, (formals, _) = self.take(), self.groups()
            self.expect(":=")
            definitions[name] = Definition(formals, self.expression())
            self.expect("\n")
        self.expect("problem")
        self.take()
        parameters, hypotheses = self.groups()
        self.expect(":=", "\n", "optimization")
        variables, _ = self.groups()
        self.expect("\n")
        maximize = {"minimize": False, "maximize": True}[self.take()]
        objective = self.expression()
        self.expect("\n", "subject", "to", "\n")
        constraints = []
        while self.at < len(self.tokens):
            constraints.append(self.statement())
            self.expect("\n")
        return Problem(
            definitions, parameters, hypotheses, variables, maximize, objective, constraints
        )

    def groups(self):
        declarations, hypotheses = [], []
        while self.accept("("):
            names = self.names()
            self.expect(":")
            if self.peek() in ("ℕ", "ℝ"):
                natural = self.take() == "ℕ"
                sizes = self.listed(self.expression, "]") if self.accept("[") else []
                declarations += [Declaration(name, natural, sizes) for name in names]
            else:
                hypotheses.append(self.statement())
            self.expect(")")
        return declarations, hypotheses

    def statement(self):
        if self.accept("∀"):
            return self.binder("∀", self.statement)
        sides, relations = [self.expression()], []
        while self.peek() in COMPARISONS:
            relations.append(self.take())
            sides.append(self.expression())
        return "chain", relations, sides

    def binder(self, kind, body):
        names = self.names()
        self.expect("<")
        bound = self.expression()
        self.expect(",")
        return "binder", kind, names, bound, body()

    def left_to_right(self, operators, operand):
        tree = operand()
        while self.peek() in operators:
            tree = "binary", self.take(), tree, operand()
        return tree

    def expression(self):
        return self.left_to_right({"+", "-"}, self.term)

    def term(self):
        return self.left_to_right({"*", "/", "//", "%", "@"}, self.factor)

    def factor(self):
        if self.accept("-"):
            return "negate", self.factor()
        if self.peek() in ("∑", "∏"):
            return self.binder(self.take(), self.expression)
        if self.peek() in ("sum", "prod") and is_name(self.peek(1)) and self.peek(2) == "<":
            return self.binder({"sum": "∑", "prod": "∏"}[self.take()], self.expression)
        if self.accept("if"):
            test = self.statement()
            self.expect("then")
            chosen = self.expression()
            self.expect("else")
            return "choice", test, chosen, self.expression()
        base = self.postfix()
        return ("binary", "^", base, self.factor()) if self.accept("^") else base

    def postfix(self):
        tree = self.primary()
        while True:
            if self.accept("["):
                tree = "subscript", tree, self.listed(self.subscript, "]")
            elif self.accept("ᵀ"):
                tree = "operator", "transpose", tree
            elif self.accept("⁻¹"):
                tree = "operator", "inv", tree
            else:
                return tree

    def subscript(self):
        start = None if self.peek() == ":" else self.expression()
        if not self.accept(":"):
            return start
        return "slice", start, None if self.peek() in (",", "]") else self.expression()

    def argument(self):
        keyword = None
        if self.peek(1) == "=":
            keyword = self.take()
            self.take()
        return keyword, self.expression()

    def primary(self):
        token = self.take()
        if token[0].isdigit():
            return "number", int(token) if token.isdigit() else Fraction(token)
        if token == "(":
            inner = self.expression()
            self.expect(")")
            return inner
        if token == "[":
            return self.array()
        if not is_name(token):
            raise SyntaxError(f"unexpected {token!r}")
        if self.accept("("):
            return "call", token, self.listed(self.argument, ")")
        if is_name(self.peek()) or self.peek()[0].isdigit():
            return "call", token, [(None, self.postfix())]
        return "name", token

    def array(self):
        entries = [self.expression()]
        if self.accept("for"):
            name = self.take()
            self.expect("<")
            bound = self.expression()
            self.expect("]")
            return "binder", "for", [name], bound, entries[0]
        while self.accept(","):
            entries.append(self.expression())
        self.expect("]")
        return "array", entries
