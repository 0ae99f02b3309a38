"""The second engine: a durable-rules Rete network decides which clauses bind which subjects."""

import operator
import threading
from collections.abc import Callable
from functools import lru_cache, reduce
from itertools import count
from typing import Any, NamedTuple

from durable.engine import Host

from paravent.engine.evaluation import Evaluation, Selector
from paravent.engine.memo import Memo
from paravent.engine.program import Clause, Program
from paravent.engine.trace import Trace
from paravent.engine.unknown import Unknown
from paravent.rete.conditions import Gate, Leaf, Production, Truth, circuit, productions

_RULES_PER_RULESET = 60
"""durable-rules refuses more than 64 matching sibling conditions, and crashes on many more."""
_SESSION = "s"


class _HostWithoutTimers(Host):  # type: ignore[misc]
    def _run(self) -> None:
        """The stock host starts timer threads here, which crash its C core under load."""


_lock = threading.Lock()
_host = _HostWithoutTimers()
_ruleset_numbers = count()


class _Answer(NamedTuple):
    truth: Truth
    causes: tuple[int, ...]
    """When it is unknown: which of the leaves, in the order that they were read, left it so."""


class Network:
    """The rules of one clause's conditions. Build it while holding the lock."""

    def __init__(self, nodes: list[Leaf | Gate]) -> None:
        self._nodes = nodes
        # The same truths always fire the same rules, and a project's elements are much alike.
        self._step = lru_cache(maxsize=512)(self._propagate)
        self._fired: list[Production] = []
        self._ruleset_of: dict[int, str] = {}
        """Node -> the ruleset of the gate that it feeds."""
        rulesets: dict[str, dict[str, Any]] = {}
        name = ""
        for node, gate in enumerate(nodes):
            if isinstance(gate, Gate):
                rules = [self._rule(production) for production in productions(node, gate)]
                if not name or len(rulesets[name]) + len(rules) > _RULES_PER_RULESET:
                    rulesets[name := f"r{next(_ruleset_numbers)}"] = {}
                rulesets[name] |= {f"g{node}x{number}": rule for number, rule in enumerate(rules)}
                self._ruleset_of |= dict.fromkeys(gate.operands, name)
        _host.register_rulesets(rulesets)

    def _rule(self, production: Production) -> dict[str, Any]:
        patterns = [
            {f"m{position}": {"$and": [{"node": f"n{node}"}, {"truth": truth}]}}
            for position, (node, truth) in enumerate(production.premises)
        ]
        # An action's exception is swallowed, so it only takes note; `_propagate` does the work.
        return {"all": patterns, "run": lambda _: self._fired.append(production)}

    def decide(self, read: Callable[[Leaf], bool | Unknown]) -> bool | Unknown | int:
        """Whether the clause applies: True, an `Unknown`, or the index of the false condition."""
        truths: tuple[Truth, ...] = ()
        values: list[Any] = []
        condition = 0
        while isinstance(step := self._step(truths), Leaf):
            values.append(value := read(step))
            truths += ("u" if isinstance(value, Unknown) else "t" if value else "f",)
            condition = step.condition
        if step.truth == "u":
            unknown: Unknown = reduce(operator.and_, (values[position] for position in step.causes))
            return unknown
        return True if step.truth == "t" else condition

    def _propagate(self, truths: tuple[Truth, ...]) -> Leaf | _Answer:
        """Gives the network the leaves that it asks for, until it answers or asks for one more."""
        causes: dict[int, tuple[int, ...]] = {}
        touched: set[str] = set()
        answer, given = len(self._nodes) - 1, 0
        with _lock:
            self._fired[:] = [Production((), answer, None)]
            try:
                while self._fired:
                    premises, node, truth = self._fired.pop()
                    causes_here = [c for source, t in premises if t == "u" for c in causes[source]]
                    if truth is None:
                        node, leaf = self._first_leaf(node)
                        if given == len(truths):
                            return leaf
                        truth, causes_here, given = truths[given], [given], given + 1
                    causes[node] = tuple(causes_here)
                    if node == answer:
                        return _Answer(truth, causes[node])
                    touched.add(self._ruleset_of[node])
                    self._assert(node, truth)
            finally:
                for ruleset in touched:
                    _host.delete_state(ruleset, _SESSION)
        raise RuntimeError("the Rete network gave no answer")

    def _first_leaf(self, node: int) -> tuple[int, Leaf]:
        while isinstance(found := self._nodes[node], Gate):
            node = found.operands[0]
        return node, found

    def _assert(self, node: int, truth: Truth) -> None:
        fact = {"sid": _SESSION, "id": f"n{node}", "node": f"n{node}", "truth": truth}
        _host.assert_fact(self._ruleset_of[node], fact)


@lru_cache(maxsize=8)
def rete_selector(program: Program) -> Selector:
    networks: dict[tuple[int, ...], Network] = {}

    def select(evaluation: Evaluation, clause: Clause, element: Memo | None) -> Any:
        def read(leaf: Leaf) -> Any:
            names = {leaf.variable: element} if leaf.variable else {}
            return Trace(evaluation, leaf.term, names).value

        if not clause.conditions:
            return True
        # The clauses of a section that add no condition of their own share its network.
        key = tuple(id(condition.term) for condition in clause.conditions)
        with _lock:
            if key not in networks:
                networks[key] = Network(circuit(program, clause))
        return networks[key].decide(read)

    return select
