"""What a scenario made from an outlook takes for granted, in words for the page."""

from ..analysis.wording import people, significant
from ..scenario import Result
from ..scenario.evidence import Quantity
from ..text import Text

POPULATION = Text(
    "The population was not given, so {people} is assumed. It hardly matters for four weeks, but it sets how "
    "high the wave can go: type the real one.",
    "A população não foi informada; supõem-se {people} habitantes. Isso pouco importa em quatro semanas, mas "
    "define até onde a onda pode subir: digite a real.",
)
_TRANSMISSION = Text(
    "Transmission gives the outlook's growth for the next two weeks (Rt {value}), and then stays as it is. "
    "Later days are a what-if, not a forecast. δ = 100 means contacts as they are today.",
    "A transmissão reproduz o crescimento previsto para as próximas duas semanas (Rt {value}) e depois fica "
    "como está. Os dias seguintes são uma hipótese, não uma previsão. δ = 100 são os contatos de hoje.",
)
_INFECTED = Text(
    "About {infected} people are infectious today, if {severe}% of infections become severe, each takes "
    "{latent} days to become infectious and stays so for {infectious}, and nobody is immune yet.",
    "Cerca de {infected} pessoas transmitem hoje, se {severe}% das infecções se agravam, cada uma leva "
    "{latent} dias para começar a transmitir e transmite por {infectious}, e ninguém é imune ainda.",
)
_STAYS = Text(
    "Stays last {ward} days in a ward and {icu} in the ICU, which {share}% of ward patients come to need. "
    "{basis}",
    "A permanência é de {ward} dias na enfermaria e {icu} na UTI, da qual {share}% dos pacientes de "
    "enfermaria vêm a precisar. {basis}",
)
_STAYS_FITTED = Text(
    "These are plausible values that fit your data; others might fit as well.",
    "São valores plausíveis que se ajustam aos seus dados; outros poderiam se ajustar igualmente.",
)
_STAYS_GIVEN = Text(
    "Your data cannot tell these, so they are Bahia's for COVID-19.",
    "Seus dados não permitem estimá-los; valem os da Bahia para a COVID-19.",
)
_DEATHS = Text(
    "Your data cannot tell how many patients die, so the shares are those of COVID-19 in Bahia in 2020. For "
    "a milder disease, the deaths shown are far too many.",
    "Seus dados não dizem quantos pacientes morrem; valem as parcelas da COVID-19 na Bahia em 2020. Para uma "
    "doença mais leve, os óbitos mostrados ficam muito acima do real.",
)
_CASES = Text(
    "Every infection is taken to be reported as a case.", "Supõe-se que toda infecção é notificada como caso."
)
_VENTILATORS = Text(
    "Outside the ICU there is one ventilator for every four ICU beds.",
    "Fora da UTI há um ventilador para cada quatro leitos de UTI.",
)
_PLACES_BEDS = Text(
    "The beds that you did not give are all those of {place}, as if no other patient needed them.",
    "Os leitos que você não informou são todos os de {place}, como se nenhum outro paciente precisasse "
    "deles.",
)


def assumptions(result: Result, quantities: list[Quantity]) -> list[Text]:
    """For the run of a scenario that was fitted to the outlook of these quantities."""
    scenario, reproduction = result.scenario, result.reproduction
    assert reproduction is not None

    def values(**names: str) -> dict[str, float]:
        return {key: float(f"{scenario.value(name):.2g}") for key, name in names.items()}

    infection = values(severe="zeta", latent="T_inc", infectious="T_i")
    basis = _STAYS_FITTED if {"T_hl", "nu_u"} & scenario.parameters.keys() else _STAYS_GIVEN
    found = [
        _TRANSMISSION.format(value=significant(reproduction[0])),
        _STAYS.format(basis=basis, **values(ward="T_hl", icu="T_hu", share="nu_u")),
        _INFECTED.format(infected=people(scenario.counts.get("I", 0)), **infection),
    ]
    if "mu_hl" not in scenario.parameters:
        found.append(_DEATHS)
    if quantities == ["cases"]:
        found.append(_CASES)
    if scenario.location and not {"kappa_l", "kappa_u"} <= scenario.parameters.keys():
        found.append(_PLACES_BEDS.format(place=scenario.subject))
    return [*found, _VENTILATORS]
