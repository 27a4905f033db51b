"""Where a place's figures come from and how far to trust them, in words for the page."""

import datetime as dt
from dataclasses import dataclass
from typing import NamedTuple

from babel.dates import format_date

from ..lazy import lazy
from ..text import Text, join_texts


class _Wording(NamedTuple):
    label: Text
    note: Text
    # For a source that covers other countries too.
    in_brazil: Text | None = None


_WORDING = {
    "mundi-demography": _Wording(
        Text("estimate of {date}", "estimativa de {date}"),
        Text(
            "Population: estimates for {date} from the mundi-demography package.",
            "População: estimativas para {date} do pacote mundi-demography.",
        ),
        Text(
            "They predate the 2022 census. Against IBGE's estimates for 2024, states are up to 12% off, a "
            "third of the municipalities more than 10%, and one in sixty by a factor over 1.5.",
            "São anteriores ao Censo de 2022. Diante das estimativas do IBGE para 2024, os estados diferem "
            "em até 12%, um terço dos municípios em mais de 10%, e um em cada sessenta por um fator acima "
            "de 1,5.",
        ),
    ),
    "ibge": _Wording(
        Text("IBGE, {date}"),
        Text(
            "Population: IBGE's figures for {date}. The shares by age are those of 2020.",
            "População: dados do IBGE para {date}. As proporções por idade são as de 2020.",
        ),
    ),
    "mundi-healthcare": _Wording(
        Text("count of {date}", "contagem de {date}"),
        Text(
            "Ward beds: counts of {date} from the mundi-healthcare package, which does not say which kinds "
            "of bed they include.",
            "Leitos de enfermaria: contagem de {date} do pacote mundi-healthcare, que não informa quais "
            "tipos de leito inclui.",
        ),
    ),
    "cnes-ward": _Wording(
        Text("CNES, {date}"),
        Text(
            "Ward beds: all hospital beds outside an ICU in the national register (CNES) in {date}. They "
            "include children's, maternity and psychiatric beds.",
            "Leitos de enfermaria: todos os leitos hospitalares fora da UTI no CNES em {date}. Incluem os "
            "pediátricos, obstétricos e psiquiátricos.",
        ),
    ),
    "cnes-adult": _Wording(
        Text("adult beds, CNES, {date}", "UTI adulto, CNES, {date}"),
        Text(
            "ICU beds: adult ICU beds in the national register (CNES) in {date}. Children's and newborns' "
            "units are left out, and a registered bed may not be staffed.",
            "Leitos de UTI: os de UTI adulto no CNES em {date}. Ficam de fora as unidades pediátricas e "
            "neonatais, e um leito cadastrado pode não estar em operação.",
        ),
    ),
    "cnes-shared": _Wording(
        Text("adult beds, estimated from CNES, {date}", "UTI adulto, estimativa a partir do CNES, {date}"),
        Text(
            "ICU beds: an estimate. Each state's adult ICU beds in the national register (CNES) in {date} "
            "are shared among its municipalities as its critical care beds were in 2020. Units opened or "
            "closed since then are missed.",
            "Leitos de UTI: uma estimativa. Os leitos de UTI adulto de cada estado no CNES em {date} são "
            "repartidos entre os municípios como eram seus leitos complementares em 2020. Unidades abertas "
            "ou fechadas desde então não aparecem.",
        ),
    ),
    "cnes-complementary": _Wording(
        Text("not only adult beds, CNES, {date}", "não só UTI adulto, CNES, {date}"),
        Text(
            "ICU beds: all “complementary” beds in the national register (CNES) in {date}, which include "
            "neonatal, paediatric, isolation and intermediate beds. About half were adult ICU beds.",
            "Leitos de UTI: todos os leitos complementares do CNES em {date}, que incluem neonatais, "
            "pediátricos, de isolamento e intermediários. Cerca de metade eram de UTI adulto.",
        ),
    ),
    "mixed": _Wording(
        Text("partly of {date}, partly older", "em parte de {date}, em parte anterior"),
        Text(
            "The official table of {date} that was loaded covers only part of this place. The rest keeps "
            "the figures that come with Surto.",
            "A tabela oficial de {date} que foi carregada cobre só parte deste local. O restante mantém os "
            "números que vêm com o Surto.",
        ),
    ),
}
# How a scenario file writes a source: its name, then its year or its year and month.
SOURCE_PATTERN = rf"^({'|'.join(_WORDING)}) (19|20)[0-9]{{2}}(-(0[1-9]|1[0-2]))?$"

CONTACTS_SOURCE = Text(
    "Contacts: synthetic national matrices by Prem and others (2021), projected from surveys made before the "
    "pandemic. Every place in Brazil uses the national matrices.",
    "Contatos: matrizes nacionais sintéticas de Prem e colaboradores (2021), projetadas a partir de "
    "pesquisas anteriores à pandemia. Todos os locais do Brasil usam as matrizes nacionais.",
)


@dataclass(frozen=True)
class Source:
    """The origin of one figure. `date` is a year, as in 2024, or a month, as in 2026-01."""

    name: str
    date: str

    def __str__(self) -> str:
        return f"{self.name} {self.date}"

    @lazy
    def label(self) -> Text:
        """A few words, to stand beside the figure."""
        return _WORDING[self.name].label.format(date=self._when())

    def note(self, country: str) -> Text:
        """What the figure counts, and its usual error in the country with this two-letter code."""
        more = _WORDING[self.name].in_brazil
        return join_texts([self._note, more], " ") if more and country == "BR" else self._note

    @lazy
    def _note(self) -> Text:
        return _WORDING[self.name].note.format(date=self._when())

    def _when(self) -> Text:
        year, _, month = self.date.partition("-")
        if not month:
            return Text(year)
        first = dt.date(int(year), int(month), 1)
        return Text(format_date(first, "MMM y", "en_GB"), format_date(first, "MMM 'de' y", "pt_BR"))


class Sources(NamedTuple):
    population: Source
    ward: Source
    icu: Source


# Those of the figures in data/places.json.gz.
SOURCES_OF_2020 = Sources(
    Source("mundi-demography", "2020"),
    Source("mundi-healthcare", "2020"),
    Source("cnes-complementary", "2020-02"),
)
# Those of data/adult-icu.csv, and of the shares that are worked out from it.
ADULT_ICU = Source("cnes-adult", "2026-01")
SHARED_ICU = Source("cnes-shared", ADULT_ICU.date)
