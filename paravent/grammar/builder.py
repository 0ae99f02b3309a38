"""Building syntax nodes from lark's parse tree, one method per grammar rule."""

import re
from dataclasses import replace
from typing import Any

from lark import Token, Tree

from paravent.grammar import syntax as s
from paravent.grammar.diagnostics import Span
from paravent.text import Text

Attributes = tuple[s.Attribute, ...]
Keys = tuple[s.Key, ...]
Bounds = tuple[s.Bound, ...]
Subject = tuple[s.Name | None, s.Name]


def token_span(file: str, token: Token) -> Span:
    line, column = token.line or 1, token.column or 1
    return Span(file, line, column, token.end_line or line, token.end_column or column)


def _unquoted(token: Token) -> str:
    """The text of a quoted string. Each line break in it becomes one space."""
    lines = (line.strip() for line in token[1:-1].split("\n")) if "\n" in token else [token[1:-1]]
    text = " ".join(lines)
    return re.sub(r"\\(.)", r"\1", text) if "\\" in text else text


class Builder:
    def __init__(self, file: str) -> None:
        self._file = file

    def transform(self, tree: Tree[Token]) -> tuple[s.Declaration, ...]:
        """The file's declarations. Lark's transformers are slower: they wrap each method."""
        nodes = [tree]
        for node in nodes:
            nodes += [each for each in node.children if each.__class__ is Tree]
        built: dict[int, Any] = {}
        for node in reversed(nodes):
            children = [built.get(id(each), each) for each in node.children]
            built[id(node)] = getattr(self, str(node.data))(*children)
        declarations: tuple[s.Declaration, ...] = built[id(tree)]
        return declarations

    def _span(self, token: Token) -> Span:
        return token_span(self._file, token)

    def _children(self, *children: Any) -> tuple[Any, ...]:
        return children

    start = attributes = parameters = keys = across = cells = result = range = _children

    # Declarations

    def pack(self, name: Token, version: Token, attributes: Attributes) -> s.Declaration:
        return s.Declaration("pack", self.name(name), attributes, string=self.string(version))

    def template(self, name: Token, parameters: Keys, *body: s.Declaration) -> s.Declaration:
        return s.Declaration("template", self.name(name), (), parameters=parameters, members=body)

    def apply(self, name: Token, *arguments: s.Argument) -> s.Declaration:
        return s.Declaration("apply", self.name(name), (), arguments=arguments)

    def argument(self, *parts: Any) -> s.Argument:
        *name, value = parts
        return s.Argument(self.name(name[0]) if name else None, value)

    def condition(
        self, name: Token, parameters: Keys | None, test: s.Expression, reason: Text
    ) -> s.Declaration:
        line = self.when(test, reason)
        return s.Declaration("condition", self.name(name), (line,), parameters=parameters or ())

    def simple(self, keyword: Token, name: Token, attributes: Attributes) -> s.Declaration:
        return s.Declaration(str(keyword), self.name(name), attributes)

    def choice(
        self, name: Token, file: Token | None, attributes: Attributes, *options: s.Declaration
    ) -> s.Declaration:
        string = self.string(file) if file else None
        return s.Declaration("choice", self.name(name), attributes, string=string, members=options)

    def option(self, name: Token, attributes: Attributes) -> s.Declaration:
        return s.Declaration("option", self.name(name), attributes)

    def record(self, name: Token, attributes: Attributes, *fields: s.Declaration) -> s.Declaration:
        return s.Declaration("record", self.name(name), attributes, members=fields)

    def field(self, name: Token, kind: s.TypeName, attributes: Attributes) -> s.Declaration:
        return s.Declaration("field", self.name(name), attributes, kind)

    def data(
        self, name: Token, kind: s.TypeName, file: Token, attributes: Attributes
    ) -> s.Declaration:
        return s.Declaration("data", self.name(name), attributes, kind, string=self.string(file))

    def input(
        self, name: Token, kind: s.TypeName, bounds: Bounds | None, attributes: Attributes
    ) -> s.Declaration:
        return s.Declaration("input", self.name(name), attributes, kind, bounds=bounds or ())

    def value(
        self, name: Token, kind: s.TypeName | None, body: s.Expression, attributes: Attributes
    ) -> s.Declaration:
        return s.Declaration("value", self.name(name), attributes, kind, body)

    def function(self, name: Token, parameters: Keys, *rest: Any) -> s.Declaration:
        return replace(self.value(name, *rest), keyword="function", parameters=parameters)

    def table(
        self,
        name: Token,
        parameters: Keys | None,
        kind: s.TypeName,
        keys: Keys | None,
        attributes: Attributes,
        across: tuple[s.Cell, ...] | None,
        *rows: s.Row,
    ) -> s.Declaration:
        return s.Declaration(
            "table",
            self.name(name),
            attributes,
            kind,
            parameters=parameters or (),
            keys=keys or parameters or (),
            across=across or (),
            rows=rows,
        )

    def override(
        self, name: Token, parameters: Keys | None, body: s.Expression, attributes: Attributes
    ) -> s.Declaration:
        return s.Declaration(
            "override", self.name(name), attributes, body=body, parameters=parameters or ()
        )

    def clause(self, name: Token, about: Subject, attributes: Attributes) -> s.Declaration:
        variable, subject = about
        return s.Declaration(
            "clause", self.name(name), attributes, subject=subject, variable=variable
        )

    def trusted(self, *parts: Any) -> s.Declaration:
        *names, attributes = parts
        first, *others = (s.Declaration("trusted", self.name(name), attributes) for name in names)
        return replace(first, members=tuple(others))

    def describe(self, *parts: Any) -> s.Declaration:
        names = [self.name(each) for each in parts if isinstance(each, Token)]
        attributes, *options = parts[len(names) :]
        others = tuple(s.Key(name) for name in names[1:])
        return s.Declaration("describe", names[0], attributes, keys=others, members=tuple(options))

    def step(
        self, name: Token, about: Subject | None, attributes: Attributes, *options: s.Declaration
    ) -> s.Declaration:
        return replace(self.offer(name, about, attributes), keyword="step", members=options)

    def offer(self, name: Token, about: Subject | None, attributes: Attributes) -> s.Declaration:
        variable, subject = about or (None, None)
        return s.Declaration(
            "offer", self.name(name), attributes, subject=subject, variable=variable
        )

    def derive(self, name: Token, about: Subject | None, attributes: Attributes) -> s.Declaration:
        return replace(self.offer(name, about, attributes), keyword="derive")

    def example(self, title: Token, attributes: Attributes) -> s.Declaration:
        return s.Declaration("example", self.name(title), attributes)

    def whole_subject(self, name: Token) -> Subject:
        return None, self.name(name)

    def listed_subject(self, variable: Token, name: Token) -> Subject:
        return self.name(variable), self.name(name)

    def named_type(self, name: Token) -> s.TypeName:
        return s.TypeName(self.name(name))

    def list_type(self, name: Token, item: s.TypeName) -> s.TypeName:
        return s.TypeName(self.name(name), item)

    def optional_type(self, name: Token, alternative: Token) -> s.TypeName:
        return s.TypeName(self.name(name), alternative=self.name(alternative))

    def parameter(self, name: Token, kind: s.TypeName, interpolated: Token | None) -> s.Key:
        return s.Key(self.name(name), kind, interpolated is not None)

    def names(self, *names: Token) -> Keys:
        return tuple(s.Key(self.name(name)) for name in names)

    # Tables

    def key(self, expression: s.Expression, interpolated: Token | None) -> s.Key:
        return s.Key(expression, None, interpolated is not None)

    def row(self, cells: tuple[s.Cell, ...], *results: tuple[s.Expression, ...]) -> s.Row:
        return s.Row(cells, results)

    def any_cell(self, star: Token) -> s.Cell:
        return s.Cell(self._span(star))

    def range_cell(self, bounds: Bounds) -> s.Cell:
        return s.Cell(bounds[0].span.through(bounds[-1].span), bounds=bounds)

    def listed_cell(self, *points: s.Name | s.String | s.Number) -> s.Cell:
        return s.Cell(points[0].span.through(points[-1].span), points)

    def bound(self, comparator: Token, limit: s.Number) -> s.Bound:
        return s.Bound(self._span(comparator).through(limit.span), str(comparator), limit)

    def signed(self, minus: Token | None, digits: Token, unit: Token | None) -> s.Number:
        number = self.number(digits, unit)
        return self._negated(minus, number) if minus else number

    def _negated(self, minus: Token, number: s.Number) -> s.Number:
        return s.Number(self._span(minus).through(number.span), "-" + number.digits, number.unit)

    # Attributes

    def flag(self, keyword: Token) -> s.Attribute:
        return s.Attribute(str(keyword), self._span(keyword))

    def string_line(self, keyword: Token, string: Token) -> s.Attribute:
        span = self._span(keyword).through(self._span(string))
        return s.Attribute(str(keyword), span, string=_unquoted(string))

    def name_line(self, keyword: Token, name: Token) -> s.Attribute:
        return s.Attribute(str(keyword), self._span(keyword), (self.name(name),))

    def expression_line(self, keyword: Token, expression: s.Expression) -> s.Attribute:
        return s.Attribute(str(keyword), self._span(keyword), expressions=(expression,))

    def text_line(self, keyword: Token, text: Text) -> s.Attribute:
        return s.Attribute(str(keyword), self._span(keyword), text=text)

    def direction(
        self, keyword: Token, key: Token, doubt: Token | None, option: s.Name | s.String | None
    ) -> s.Attribute:
        names = tuple(self.name(token) for token in (key, doubt) if token)
        return s.Attribute(str(keyword), self._span(keyword), names, (option,) if option else ())

    def schedule_line(
        self, keyword: Token, value: s.Expression, guard: s.Expression | None, text: Text
    ) -> s.Attribute:
        return replace(self.require(value, guard, text), keyword=str(keyword))

    def heading(self, place: Token, title: Text) -> s.Attribute:
        return s.Attribute("heading", self._span(place), string=_unquoted(place), text=title)

    def cite(self, source: Token, place: Token) -> s.Attribute:
        name = self.name(source)
        return s.Attribute("cite", name.span, (name,), string=_unquoted(place))

    def when(self, condition: s.Expression, text: Text | None) -> s.Attribute:
        return s.Attribute("when", condition.span, expressions=(condition,), text=text)

    def require(
        self, test: s.Expression, guard: s.Expression | None, text: Text | None
    ) -> s.Attribute:
        expressions = (test, guard) if guard else (test,)
        return s.Attribute("require", test.span, expressions=expressions, text=text)

    def required(self, condition: s.Expression) -> s.Attribute:
        return replace(self.when(condition, None), keyword="required")

    def refer(self, condition: s.Expression, text: Text) -> s.Attribute:
        return replace(self.when(condition, text), keyword="refer")

    def where(self, name: Token, expression: s.Expression) -> s.Attribute:
        return s.Attribute("where", self._span(name), (self.name(name),), (expression,))

    def implied(self, value: s.Expression, guard: s.Expression) -> s.Attribute:
        return replace(self.require(value, guard, None), keyword="implied")

    def ask(self, *parts: Any) -> s.Attribute:
        *tokens, guard, label = parts
        names = tuple(map(self.name, tokens))
        return s.Attribute("ask", names[0].span, names, (guard,) if guard else (), text=label)

    def add(self, listed: Token, identifier: Text | Token) -> s.Attribute:
        line = s.Attribute("add", self._span(listed), (self.name(listed),))
        if isinstance(identifier, Token):
            return replace(line, string=_unquoted(identifier))
        return replace(line, text=identifier)

    def unlisted(self, words: Token, answer: Text) -> s.Attribute:
        return replace(self.heading(words, answer), keyword="unlisted")

    def given(self, name: Token, expression: s.Expression) -> s.Attribute:
        return replace(self.where(name, expression), keyword="given")

    def expected_name(self, name: Token, subject: Token | None) -> s.Attribute:
        names = tuple(self.name(token) for token in (name, subject) if token)
        return s.Attribute("expect", self._span(name), names)

    def expected_call(self, name: Token, *rest: Any) -> s.Attribute:
        arguments = tuple(each for each in rest if not isinstance(each, Token))
        fields = (s.Name(self._span(each), each[1:]) for each in rest[len(arguments) + 1 :])
        names = (self.name(name), *fields)
        return s.Attribute("expect", self._span(name), names, arguments=arguments)

    def expect_state(self, expected: s.Attribute, state: Token) -> s.Attribute:
        return replace(expected, span=expected.span.through(self._span(state)), string=str(state))

    def expect_value(
        self, expected: s.Attribute, wanted: s.Expression, tolerance: s.Expression | None
    ) -> s.Attribute:
        expressions = (wanted, tolerance) if tolerance else (wanted,)
        return replace(expected, span=expected.span.through(wanted.span), expressions=expressions)

    def text(self, fr: Token, en: Token) -> Text:
        return Text(_unquoted(fr), _unquoted(en))

    # Expressions

    def name(self, token: Token) -> s.Name:
        return s.Name(self._span(token), _unquoted(token) if token.type == "STRING" else str(token))

    def string(self, token: Token) -> s.String:
        return s.String(self._span(token), _unquoted(token))

    def number(self, digits: Token, unit: Token | None) -> s.Number:
        span = self._span(digits).through(self._span(unit or digits))
        return s.Number(span, str(digits), str(unit or ""))

    def date(self, token: Token) -> s.Date:
        return s.Date(self._span(token), str(token))

    def review(self, keyword: Token, reason: Text) -> s.Review:
        return s.Review(self._span(keyword), reason)

    def conditional(
        self, keyword: Token, condition: s.Expression, then: s.Expression, otherwise: s.Expression
    ) -> s.Conditional:
        span = self._span(keyword).through(otherwise.span)
        return s.Conditional(span, condition, then, otherwise)

    def binary(self, left: s.Expression, operator: Token, right: s.Expression) -> s.Operation:
        return s.Operation(left.span.through(right.span), str(operator), (left, right))

    def unary(self, operator: Token, operand: s.Expression) -> s.Expression:
        if operator == "-" and isinstance(operand, s.Number) and operand.digits[0] != "-":
            return self._negated(operator, operand)
        return s.Operation(self._span(operator).through(operand.span), str(operator), (operand,))

    def not_in(self, left: s.Expression, _: Token, word: Token, right: s.Expression) -> s.Operation:
        inside = self.binary(left, word, right)
        return s.Operation(inside.span, "not", (inside,))

    def bracketed(self, inner: s.Expression) -> s.Expression:
        return inner

    def call(self, name: Token, *rest: Any) -> s.Call:
        *arguments, close = rest
        return s.Call(
            self._span(name).through(self._span(close)),
            self.name(name),
            tuple(argument for argument in arguments if not isinstance(argument, s.Assignment)),
            tuple(argument for argument in arguments if isinstance(argument, s.Assignment)),
        )

    def listing(self, *parts: Any) -> s.ListLiteral:
        return s.ListLiteral(self._span(parts[0]).through(self._span(parts[-1])), parts[1:-1])

    def fields(self, *parts: Any) -> s.RecordLiteral:
        return s.RecordLiteral(self._span(parts[0]).through(self._span(parts[-1])), parts[1:-1])

    def access(self, owner: s.Expression, field: Token) -> s.Access:
        name = s.Name(self._span(field), field[1:])
        return s.Access(owner.span.through(name.span), owner, name)

    def assignment(self, name: Token, expression: s.Expression) -> s.Assignment:
        return s.Assignment(self.name(name), expression)

    loop = assignment

    def comprehension(self, item: s.Expression, *rest: Any) -> s.Comprehension:
        *loops, condition = rest
        last = condition or loops[-1].expression
        return s.Comprehension(item.span.through(last.span), item, tuple(loops), condition)
