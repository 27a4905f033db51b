"""Where the numbers come from and what is doubtful about them, in words for the page."""

from ..text import Text

POPULATION_SOURCE = Text(
    "Population: estimates from the mundi-demography package of May 2020, which states neither their source "
    "nor their year. They predate the 2022 census.",
    "População: estimativas do pacote mundi-demography, de maio de 2020, que não informa a fonte nem o ano "
    "delas. São anteriores ao Censo de 2022.",
)
BEDS_SOURCE = Text(
    "Beds: from the mundi-healthcare package of May 2020, which states no source or date. Its ICU count "
    "probably includes neonatal, paediatric, intermediate and isolation beds, so adult ICU beds may be far "
    "fewer. It counts no ventilators. Enter current local figures before you plan.",
    "Leitos: do pacote mundi-healthcare, de maio de 2020, que não informa fonte nem data. O total de UTI "
    "provavelmente inclui leitos neonatais, pediátricos, intermediários e de isolamento; os de UTI adulto "
    "podem ser bem menos. Não há contagem de respiradores. Informe os números locais atuais antes de "
    "planejar.",
)
CONTACTS_SOURCE = Text(
    "Contacts: synthetic national matrices by Prem and others (2021), projected from surveys made before the "
    "pandemic. Every place in Brazil uses the national matrices.",
    "Contatos: matrizes nacionais sintéticas de Prem e colaboradores (2021), projetadas a partir de "
    "pesquisas anteriores à pandemia. Todos os locais do Brasil usam as matrizes nacionais.",
)

REPAIRED_NOTE = Text(
    "The source files this population under a neighbouring municipality; it was corrected here.",
    "A fonte atribui esta população a um município vizinho; ela foi corrigida aqui.",
)
RIVAL_POPULATION_NOTE = Text(
    "Check this population: GeoNames lists {people} people, which may be for the town alone or another year.",
    "Confira esta população: o GeoNames registra {people} habitantes, talvez só da sede ou de outro ano.",
)
