"""The mildest plan, set honestly beside the current scenario and a plan of suppression."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

import numpy as np

from ..analysis.findings import overall_tone, worst
from ..analysis.levers import Restrictions
from ..analysis.verdicts import Tone
from ..analysis.wording import beds, people, significant
from ..engine.reproduction import reproduction_by_day
from ..engine.run import Progress, Run, solve
from ..errors import InputError
from ..scenario import Scenario
from ..scenario.document import MOST_DAYS
from ..scenario.fields import Section, between, validated
from ..text import Text, join_texts
from .cautions import as_set, cautions, grounds, qualified
from .options import Option, weigh_option
from .periods import Periods
from .schedule import Search
from .start import Earliest, hindsight, restrictions_from

MOST_PERIODS = 80
# The R_t at which the plan of suppression aims.
_SUPPRESSED = 0.8
# Deaths after the horizon are mentioned when they pass this share of those within it.
_NOTABLE = 0.02

_VERDICTS = {
    "planned": Text(
        "This schedule keeps demand within capacity, at a cost of {cost} days of full restriction.",
        "Este cronograma mantém a demanda dentro da capacidade, ao custo de {cost} dias de restrição total.",
    ),
    "not_needed": Text(
        "No restriction is needed from {first} to {last}: demand stays within capacity without any.",
        "Nenhuma restrição é necessária de {first} a {last}: a demanda fica dentro da capacidade sem ela.",
    ),
    "infeasible": Text(
        "No schedule within these rules keeps demand within capacity. The fewest missing on the worst day: "
        "{shortfalls}.",
        "Nenhum cronograma com estas regras mantém a demanda dentro da capacidade. O mínimo que falta no "
        "pior dia: {shortfalls}.",
    ),
}
_NO_MARGIN = Text("{verdict} There is no margin.", "{verdict} Não sobra folga.")
_AT_THE_LIMIT = Text(
    "Mildest is not safest: this plan has {mildest} deaths, the current scenario {current}, and suppression "
    "{suppression}.",
    "O mais brando não é o mais seguro: este plano tem {mildest} óbitos, o cenário atual {current} e a "
    "supressão {suppression}.",
)
_PUSHED = Text(
    "This plan only pushes the wave past the horizon: if restrictions end with it, beds run out on {date}. "
    "Lengthen the horizon.",
    "Este plano só empurra a onda para depois do horizonte: se as restrições acabarem com ele, faltam "
    "leitos em {date}. Aumente o horizonte.",
)
_STILL_TO_COME = Text(
    "The wave comes after the horizon: with no restriction, beds run out on {date}. Lengthen the horizon.",
    "A onda vem depois do horizonte: sem restrição, faltam leitos em {date}. Aumente o horizonte.",
)
_STILL_SHORT = Text(
    "Beds are still short on the last day, and the shortfall may grow. Lengthen the horizon.",
    "Ainda faltam leitos no último dia, e o déficit pode crescer. Aumente o horizonte.",
)
_TAIL = Text(
    "The wave is not over on the last day: with no restriction, {count} more would die after the horizon.",
    "A onda não acabou no último dia: sem restrição, haveria mais {count} óbitos depois do horizonte.",
)
_REPLACED = Text(
    "From {date} the plan replaces the scenario's own measures and changes of contacts.",
    "A partir de {date}, o plano substitui as medidas e as mudanças de contatos do cenário.",
)
_NOT_SUPPRESSED = Text(
    "Even the harshest level allowed does not bring Rt below 1, so the suppression plan only slows the wave.",
    "Nem o nível mais duro permitido leva o Rt abaixo de 1; o plano de supressão apenas freia a onda.",
)


class _Rules(Section):
    every: Annotated[int, between(1, MOST_DAYS, whole=True)]
    harshest: Annotated[float, between(0, 100)]
    step: Annotated[float, between(0.1, 100)]


@dataclass(frozen=True)
class Plan:
    """The `mildest` schedule found, beside the `current` scenario and a plan of `suppression`.

    `status` says whether a schedule was needed and found, `verdict` says it in a sentence, and
    `notices` are the warnings that belong with it.
    """

    status: Literal["planned", "not_needed", "infeasible"]
    verdict: Text
    notices: list[Text]
    mildest: Option
    current: Option
    suppression: Option

    @property
    def tone(self) -> Tone:
        """That of the planned scenario's own headline, or worse if the plan only postpones the wave."""
        if self.status == "infeasible":
            return "alarm"
        tone = overall_tone(self.mildest.assessment.findings)
        in_doubt = self.mildest.overflows_later or self.current.assessment.doubts
        return "caution" if tone == "good" and in_doubt else tone

    def to_document(self) -> dict[str, Any]:
        """The plan as plain data, in English: what `surto plan` prints."""
        options = {"mildest": self.mildest, "current": self.current, "suppression": self.suppression}
        return {
            "status": self.status,
            "verdict": self.verdict.en,
            "notices": [n.en for n in self.notices],
        } | {
            name: {
                "verdict": worst(option.assessment.findings),
                "cost": option.cost,
                "deaths": option.deaths,
                "peak_shortfalls": option.shortfalls,
                "overflows_later": option.overflows_later and str(option.overflows_later),
            }
            for name, option in options.items()
        }


def plan(
    scenario: Scenario,
    *,
    every: int = 14,
    harshest: float = 100,
    step: float = 100,
    earliest: Earliest = None,
    progress: Progress | None = None,
) -> Plan:
    """Find the least restrictive schedule that keeps demand within capacity.

    Args:
        scenario: Of one place, in a model with beds and a lever for contacts.
        every: Days between changes of policy.
        harshest: The most contacts that may be removed, in percent.
        step: The largest change at once, in percentage points.
        earliest: The first date or day number; by default the last day of the data, or day 0.
        progress: Called with the share of the search that is done, from 0 to 1.

    Returns:
        The schedule with its verdict, beside the current scenario and a plan of suppression.

    Raises:
        InputError: If the scenario cannot be planned, or a rule is out of range.
    """
    rules = validated(_Rules, {"every": every, "harshest": harshest, "step": step})
    restrictions = restrictions_from(scenario, earliest)
    if (least := -(-(scenario.days - restrictions.earliest) // MOST_PERIODS)) > rules.every:
        message = Text(
            "A plan has at most {most} periods. Let policy change every {least} days or more.",
            "Um plano tem no máximo {most} períodos. Deixe a política mudar a cada {least} dias ou mais.",
        )
        raise InputError("every", message.format(most=MOST_PERIODS, least=least))
    periods = Periods(restrictions, rules.every, rules.harshest / 100, rules.step / 100)
    schedule = Search(restrictions, periods, progress or (lambda _: None)).mildest()

    reproduction = _highest_reproduction(restrictions)
    level = min(np.ceil(100 - 100 * _SUPPRESSED / max(reproduction, _SUPPRESSED)), rules.harshest) / 100
    suppression = restrictions.written(
        periods.starts, np.maximum(periods.steady(np.array([level]))[0], schedule)
    )
    options = (
        weigh_option(
            Text("Mildest plan", "Plano mais brando"),
            restrictions.written(periods.starts, schedule),
            restrictions,
        ),
        weigh_option(Text("Current scenario", "Cenário atual"), scenario, restrictions),
        weigh_option(Text("Suppression", "Supressão"), suppression, restrictions),
    )
    mildest = options[0]
    status: Any = (
        "infeasible" if any(mildest.shortfalls.values()) else "planned" if schedule.any() else "not_needed"
    )
    notices = _notices(restrictions, *options, restricts=bool(schedule.any()))
    if level < 1 and reproduction * (1 - level) >= 1:
        notices.append(_NOT_SUPPRESSED)
    return Plan(status, _verdict(status, restrictions, *options[:2]), notices, *options)


def _verdict(status: str, restrictions: Restrictions, mildest: Option, current: Option) -> Text:
    scenario = restrictions.scenario
    verdict = _VERDICTS[status].format(
        cost=significant(mildest.cost),
        shortfalls=_listed(scenario, mildest),
        first=scenario.date(restrictions.earliest),
        last=scenario.date(scenario.days),
    )
    if status != "infeasible" and any(one.kind == "tight" for one in mildest.assessment.findings):
        verdict = _NO_MARGIN.format(verdict=verdict)
    return qualified(verdict, current.assessment)


def _notices(
    restrictions: Restrictions, mildest: Option, current: Option, suppression: Option, restricts: bool
) -> list[Text]:
    scenario = restrictions.scenario
    notices = [*grounds(current.assessment), *hindsight(scenario, restrictions.earliest)]
    notices += cautions(mildest.assessment) + as_set(scenario)
    if mildest.deaths >= min(current.deaths, suppression.deaths) + 1:
        deaths = {"mildest": mildest.deaths, "current": current.deaths, "suppression": suppression.deaths}
        notices.append(_AT_THE_LIMIT.format(**{name: people(count) for name, count in deaths.items()}))
    if mildest.short_on_last_day:
        notices.append(_STILL_SHORT)
    elif mildest.overflows_later:
        notices.append((_PUSHED if restricts else _STILL_TO_COME).format(date=mildest.overflows_later))
    elif mildest.deaths_later > _NOTABLE * mildest.deaths + 1:
        notices.append(_TAIL.format(count=people(mildest.deaths_later)))
    if restrictions.replaces_timeline:
        notices.append(_REPLACED.format(date=scenario.date(restrictions.earliest)))
    return notices


def _highest_reproduction(restrictions: Restrictions) -> float:
    """The most that R_t would be with no restriction, on any day of a plan that lets nobody be infected."""
    free, closed = (restrictions.setup([restrictions.earliest], np.full((1, 1), x)) for x in (0.0, 1.0))
    run = Run(free.problem(), solve(closed.problem()).states)
    return float(reproduction_by_day(run)[restrictions.earliest :].max())


def _listed(scenario: Scenario, option: Option) -> Text:
    parts = [
        Text("{name}, {count}").format(name=resource.label, count=beds(short))
        for resource in scenario.declaration.resources
        if (short := option.shortfalls[resource.name])
    ]
    return join_texts(parts, "; ")
