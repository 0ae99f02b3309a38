"""Python statements for one term.

No rule text reaches the generated code as code: names become numbered identifiers, and literals
go through `repr` or the table of constants. In that code `c` is the project's memo.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import count

from paravent.engine import terms as t
from paravent.engine.lookup import TOLERANCE, Bands, Choose, Node
from paravent.engine.program import Definition, Input
from paravent.engine.referrers import reference_tested
from paravent.engine.types import Choice, Element, Quantity, common
from paravent.engine.unknown import missing

Variables = Mapping[str, str]
"""Local name in the rules -> Python variable."""


class Emitter:
    def __init__(
        self,
        entries: Mapping[str, Input | Definition],
        identifiers: Mapping[str, str],
        prefix: str = "K",
    ) -> None:
        self.entries = entries
        self.identifiers = identifiers
        self.lines: list[str] = []
        self.constants: dict[str, object] = {}
        self.owner: str | None = None
        """The variable of the element whose value is being written, if any."""
        self._prefix = prefix
        self._depth = 0
        self._numbers = count()
        self._read: dict[tuple[str, str | None], str] = {}
        """The variables that hold what has been read on the way to the current line."""

    def line(self, statement: str) -> None:
        self.lines.append(" " * self._depth + statement)

    @contextmanager
    def block(self, head: str) -> Iterator[None]:
        self.line(head + ":")
        self._depth += 1
        outside = dict(self._read)
        yield
        self._read = outside
        self._depth -= 1

    def variable(self) -> str:
        return f"t{next(self._numbers)}"

    def store(self, expression: str) -> str:
        """A new variable that holds the expression, which the caller may assign again."""
        variable = self.variable()
        self.line(f"{variable} = {expression}")
        return variable

    def atom(self, term: t.Term, scope: Variables) -> str:
        """An expression for the term that is free to repeat."""
        expression = self.emit(term, scope)
        return expression if expression.isidentifier() else self.store(expression)

    def constant(self, value: object) -> str:
        if isinstance(value, bool | str | float):
            return f"({value!r})"
        name = f"{self._prefix}{len(self.constants)}"
        self.constants[name] = value
        return name

    def bind(self, bindings: tuple[t.Binding, ...], scope: Variables) -> Variables:
        for name, term in bindings:
            scope = {**scope, name: self.atom(term, scope)}
        return scope

    def emit(self, term: t.Term, scope: Variables) -> str:
        """Write the statements that the term needs; return an expression that cannot raise."""
        match term:
            case t.Constant():
                return self.constant(term.value)
            case t.Local():
                return scope[term.name]
            case t.Read():
                return self.read(term.name, self.atom(term.owner, scope) if term.owner else None)
            case t.Probe():
                return self._probe(term, scope)
            case t.Field():
                return f"{self.atom(term.record, scope)}[{term.index}]"
            case t.Apply():
                return self._apply(term, scope)
            case t.Call():
                arguments = ", ".join([self.emit(argument, scope) for argument in term.arguments])
                return self.store(f"{self.identifiers[term.name]}(c, {arguments})")
            case t.If():
                return self._conditional(term, scope)
            case t.Doubt():
                first, second = self.emit(term.first, scope), self.emit(term.second, scope)
                return self.store(
                    f"choose_reading(c, {self.owner}, {term.name!r}, {first}, {second})"
                )
            case t.Let():
                return self.emit(term.body, self.bind(term.bindings, scope))
            case t.Collect():
                return self._collect(term, scope)
            case t.Lookup():
                return self._lookup(term, scope)

    def read(self, name: str, element: str | None) -> str:
        if (name, element) in self._read:
            return self._read[name, element]
        entry, memo = self.entries[name], element or "c"
        compute = f"{self.identifiers[name]}(c{f', {element}' if element else ''})"
        if isinstance(entry, Input) and entry.default is None and entry.slot == entry.key:
            # Such an input is usually there, and indexing is the quickest way to one that is.
            variable = self._guarded(f"{memo}[{entry.key!r}]", "KeyError", compute)
        else:
            variable = self.store(f"{memo}.get({entry.key!r})")
            self.line(f"if {variable} is None: {variable} = {compute}")
        self._read[name, element] = variable
        return variable

    def absent(self, entry: Input, element: str | None) -> str:
        return f"absent({element}, {entry.key!r})" if element else self.constant(missing(entry.key))

    def _probe(self, term: t.Probe, scope: Variables) -> str:
        entry = self.entries[term.name]
        assert isinstance(entry, Input)
        element = self.atom(term.owner, scope) if term.owner else None
        if term.operator == "missing":
            return self.absent(entry, element)
        if element is None:
            return f"({entry.slot!r} in c)"
        return f"({element} if {element}.__class__ is Unknown else {entry.slot!r} in {element})"

    def _conditional(self, term: t.If, scope: Variables) -> str:
        test, result, other = self.atom(term.condition, scope), self.variable(), self.variable()
        if all(isinstance(branch, t.Constant | t.Local) for branch in (term.then, term.otherwise)):
            yes, no = self.emit(term.then, scope), self.emit(term.otherwise, scope)
            both = f"whichever({test}, ({yes}, {no}))"
            return self.store(f"{no} if {test} is False else {yes} if {test} is True else {both}")
        with self.block(f"if {test} is not False"):
            self.line(f"{result} = {self.emit(term.then, scope)}")
        with self.block(f"if {test} is not True"):
            self.line(f"{other} = {self.emit(term.otherwise, scope)}")
            both = f"whichever({test}, ({result}, {other}))"
            self.line(f"{result} = {other} if {test} is False else {both}")
        return result

    def _apply(self, term: t.Apply, scope: Variables) -> str:
        operator = term.operator
        if operator in ("and", "or"):
            sign, deciding = ("&", "False") if operator == "and" else ("|", "True")
            result = self.store(self.emit(term.operands[0], scope))
            with self.block(f"if {result} is not {deciding}"):
                self.line(f"{result} = {result} {sign} {self.emit(term.operands[1], scope)}")
            return result
        parts = [self.emit(operand, scope) for operand in term.operands]
        match operator, term.operands:
            case "build", _:
                return self.store(f"({', '.join(parts)},)")
            case "not", _:
                return f"({parts[0]} ^ True)"
            case "negative", _:
                return f"(-{parts[0]})"
            case (("+" | "-"), _):
                return self._add(operator, *parts)
            case "*", _:
                return f"({parts[0]} * {parts[1]})"
            case "/", (_, t.Constant(value=float(divisor))) if divisor:
                return f"({parts[0]} / {parts[1]})"
            case "/", _:
                return self._guarded(" / ".join(parts), "ZeroDivisionError", "DIVISION_BY_ZERO")
            case "^", (_, t.Constant(value=float(exponent))) if exponent == 2:
                base = self.store(parts[0])
                return f"({base} * {base})"
            case "^", _:
                return self._operation("power", *parts)
            case "in", (_, t.Constant(value=tuple(items))) if all(type(i) is str for i in items):
                item, known = self.store(parts[0]), self.constant(frozenset(items))
                slow = f"op_among({item}, {parts[1]})"
                return f"({item} in {known} if {item}.__class__ is str else {slow})"
            case "in", (_, t.Read(name=name, owner=None)):
                item, listed = map(self.store, parts)
                found = self.store(f"among_texts(c, {name!r}, {item}, {listed})")
                with self.block(f"if {found} is None"):
                    self.line(f"{found} = {self._operation('among', item, listed)}")
                return found
            case "in", _:
                return self._operation("among", *parts)
            case (("<" | "<=" | ">" | ">=" | "==" | "!="), _):
                return self.compare(term, *parts)
        return self._operation(operator, *parts)

    def _add(self, sign: str, left: str, right: str) -> str:
        """A sum or a difference. Figures that compare as equal leave exactly zero."""
        right = right if right.isidentifier() else self.store(right)
        result = self.store(f"{left} {sign} {right}")
        cancelled = f"op_abs({result}) < {TOLERANCE} * op_abs({right})"
        self.line(f"if {result}.__class__ is float and {cancelled}: {result} = 0.0")
        return result

    def compare(self, term: t.Apply, left: str, right: str) -> str:
        """The comparison `term`, given expressions for its two sides."""
        operator, (first, second) = term.operator, term.operands
        match common(first.kind, second.kind), operator:
            case Quantity(), _:
                return self._compare_figures(operator, left, right, second)
            case Choice(options=options), ("<" | "<=" | ">" | ">="):
                pair = (left, right) if operator in ("<", ">=") else (right, left)
                below = self._operation("ranks_below", *pair, self.constant(tuple(options)))
                return below if operator in ("<", ">") else f"({below} ^ True)"
            case Element(), _:
                identical = self._operation("identical", left, right)
                return identical if operator == "==" else f"({identical} ^ True)"
        return f"({left} {operator} {right})"

    def _compare_figures(self, operator: str, left: str, right: str, limit: t.Term) -> str:
        sign = "+" if operator in ("<=", ">") else "-"
        if isinstance(limit, t.Constant) and isinstance(limit.value, float):
            slack = self.constant(TOLERANCE * abs(limit.value))
        else:
            right = right if right.isidentifier() else self.store(right)
            slack = f"{TOLERANCE} * op_abs({right})"
        if operator in ("==", "!="):
            return f"(op_abs({left} - {right}) {'<=' if operator == '==' else '>'} {slack})"
        return f"({left} {operator} {right} {sign} {slack})"

    def _guarded(self, attempt: str, exceptions: str, fallback: str) -> str:
        result = self.variable()
        self.line(f"try: {result} = {attempt}")
        self.line(f"except {exceptions}: {result} = {fallback}")
        return result

    def _operation(self, name: str, *parts: str) -> str:
        arguments = ", ".join(parts)
        fallback = f"undefined({name!r}, {arguments})"
        return self._guarded(f"op_{name}({arguments})", "MATH_ERRORS", fallback)

    def _collect(self, term: t.Collect, scope: Variables) -> str:
        items, known = self.store("[]"), self.store("True")
        self._loop(term, term.loops, scope, items, known)
        return self.store(f"{items} if {known} is True else {known}")

    def _loop(
        self,
        term: t.Collect,
        loops: tuple[t.Binding, ...],
        scope: Variables,
        items: str,
        known: str,
    ) -> None:
        """Write the loops of a comprehension. If an item may or may not be in, all is unknown."""
        if loops:
            name, iterated = loops[0]
            source, variable = self.atom(iterated, scope), self.variable()
            if isinstance(iterated, t.Read) and (
                tested := reference_tested(term, self.entries.get)
            ):
                slot, target = tested.slot, self.emit(tested.target, scope)
                source = self.store(
                    f"referrers(c, {iterated.name!r}, {source}, {slot!r}, {target})"
                )
            self.line(f"if {source}.__class__ is Unknown: {known} = {known} & {source}")
            with self.block("else"), self.block(f"for {variable} in {source}"):
                self._loop(term, loops[1:], {**scope, name: variable}, items, known)
        elif term.condition:
            test = self.atom(term.condition, scope)
            with self.block(f"if {test} is True"):
                self.line(f"{items}.append({self.emit(term.item, scope)})")
            self.line(f"elif {test} is not False: {known} = {known} & {test}")
        else:
            self.line(f"{items}.append({self.emit(term.item, scope)})")

    def _lookup(self, term: t.Lookup, scope: Variables) -> str:
        keys = [self.atom(key, scope) for key in term.keys]
        values = [result.value for result in term.results if isinstance(result, t.Constant)]
        fixed = len(values) == len(term.results)
        results = f"{self.constant(values)}.__getitem__" if fixed else self._results(term, scope)
        tree, outside = self.constant(term.tree), self.constant(term.outside)
        search = f"look_up({tree}, ({', '.join(keys)},), {results}, {outside})"
        direct = _direct(term.tree, len(keys))
        if not direct:
            return self.store(search)
        table = {
            path if len(path) > 1 else path[0]: values[row] if fixed else row
            for path, row in direct.items()
        }
        result = self.store(f"{self.constant(table)}.get(({', '.join(keys)}))")
        self.line(f"if {result} is None: {result} = {search}")
        if not fixed:
            self.line(f"else: {result} = {results}({result})")
        return result

    def _results(self, term: t.Lookup, scope: Variables) -> str:
        function = self.variable()
        with self.block(f"def {function}(row)"):
            for index, result in enumerate(term.results):
                with self.block(f"if row == {index}"):
                    self.line(f"return {self.emit(result, scope)}")
        return function


def _direct(node: Node, width: int, column: int = 0) -> dict[tuple[object, ...], int]:
    """The cases of a table that one dictionary look-up can answer: keys -> result index."""
    if node is None or isinstance(node, int):
        return {(): node} if node is not None and column == width else {}
    branches: Iterable[tuple[object, Node]]
    if isinstance(node, Choose):
        branches = node.branches.items()
    elif isinstance(node, Bands) and all(child is None for child in node.children[::2]):
        branches = zip(node.limits, node.children[1::2], strict=True)
    else:
        return {}
    return {
        (key, *rest): row
        for key, child in (branches if node.column == column else ())
        for rest, row in _direct(child, width, column + 1).items()
    }
