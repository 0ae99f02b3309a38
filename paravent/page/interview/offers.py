"""Adding the elements that a project's parts need, and withdrawing those that they no longer do."""

from paravent.engine.guidance import Offer
from paravent.engine.program import Program
from paravent.page.interview.derived import sort_figures
from paravent.page.interview.draft import Draft, Holder, Json, free_id
from paravent.page.interview.messages import OfferedElement, Progress
from paravent.text import Language

_MOST_ROUNDS = 6
"""Besides one for each offer: an element that comes or goes may bring or take others."""


def with_offers(program: Program, project: Json, progress: Progress, language: Language) -> Draft:
    """The draft of the project, once the project and the progress are brought up to date."""
    draft = Draft(program, project)
    for _ in range(_MOST_ROUNDS + len(program.guidance.offers)):
        if not (
            sort_figures(draft, progress)
            or _withdraw(draft, progress)
            or _add(draft, progress, language)
        ):
            break
        draft = Draft(program, project)
    return draft


def remove_offered(draft: Draft, progress: Progress, path: str) -> None:
    """Remove an offered element. A list that only offers have filled is unknown again."""
    list_name = path.partition(".")[0]
    gone = [each.given for each in draft.holders(list_name) if each.path == path]
    del progress.offered[path]
    if gone:
        draft.project[list_name] = [e for e in draft.project[list_name] if e is not gone[0]]
        steps = draft.program.guidance.steps
        declared = {each.input for s in steps for option in s.options for each in option.settings}
        if not draft.project[list_name] and list_name not in declared:
            del draft.project[list_name]


def _withdraw(draft: Draft, progress: Progress) -> bool:
    """Withdraw the offered elements whose subject has gone, or is known not to need them."""
    offers = {each.name: each for each in draft.program.guidance.offers}
    stale = []
    for path, made in list(progress.offered.items()):
        offer = offers.get(made.offer)
        element = offer and _find(draft, offer.element.list_name, path)
        if offer is None or element is None:
            del progress.offered[path]
        elif (subject := _find(draft, offer.list_name, made.subject)) is None or (
            draft.compute(offer.needed, subject) is False
        ):
            stale.append((path, offer.element.list_name))
    # Positions shift as elements go, so each list loses one at a time.
    for path in {list_name: path for path, list_name in stale}.values():
        remove_offered(draft, progress, path)
    return bool(stale)


def _find(draft: Draft, list_name: str | None, path: str) -> Holder | None:
    return next((each for each in draft.holders(list_name) if each.path == path), None)


def _add(draft: Draft, progress: Progress, language: Language) -> bool:
    """Make the first offer that is wanted, alone: its element may be all that the next asks for."""
    wanted = [
        (offer, subject)
        for offer in draft.program.guidance.offers
        for subject in draft.holders(offer.list_name)
        if _is_wanted(draft, progress, offer, subject)
    ]
    for offer, subject in (each for each in wanted if each[0] is wanted[0][0]):
        list_name, identifier = offer.element
        elements = draft.project.setdefault(list_name, [])
        name = identifier.say(language).replace("{}", subject.path.partition(".")[2])
        element = Holder("", {"id": free_id(name, elements)}, None)
        for setting in offer.settings:
            element.set(draft.program.inputs[setting.input], draft.value_of(setting, subject))
        elements.append(element.given)
        made = OfferedElement(offer=offer.name, subject=subject.path)
        progress.offered[f"{list_name}.{element.given['id']}"] = made
    return bool(wanted)


def _is_wanted(draft: Draft, progress: Progress, offer: Offer, subject: Holder) -> bool:
    made = OfferedElement(offer=offer.name, subject=subject.path)
    if made in progress.declined or made in progress.offered.values():
        return False
    if draft.compute(offer.needed, subject) is not True:
        return False
    listed = draft.program.inputs[offer.element.list_name]
    return listed.slot not in draft.evaluation.facts or draft.compute(offer.held, subject) is False
