"""The phrases of a file's card: what a column may be, and how it may be counted."""

from surto.models.analysis.observed import QUANTITY_LABELS
from surto.models.text import Text

ROLES: dict[str, Text] = {
    **{str(quantity): label for quantity, label in QUANTITY_LABELS.items()},
    "ward_beds": Text("Ward beds", "Leitos de enfermaria"),
    "icu_beds": Text("ICU beds", "Leitos de UTI"),
    "hospital_beds": Text("Hospital beds", "Leitos hospitalares"),
    "population": Text("Population", "População"),
    "date": Text("Date", "Data"),
    "week_start": Text("First day of the week", "Primeiro dia da semana"),
    "week_end": Text("Last day of the week", "Último dia da semana"),
    "week": Text("Epidemiological week", "Semana epidemiológica"),
    "iso_week": Text("ISO week", "Semana ISO"),
    "month": Text("Month", "Mês"),
    "year": Text("Year", "Ano"),
    "day": Text("Day number", "Número do dia"),
    "place": Text("Place", "Local"),
    "age": Text("Age band", "Faixa etária"),
    "part": Text("Parts to add up", "Partes a somar"),
    "version": Text("Version: use the latest", "Versão: usar a última"),
    "ignore": Text("Not used", "Não usar"),
}
KINDS = {
    "daily": Text("New since the line before", "Novos desde a linha anterior"),
    "weekly": Text("Weekly: new in seven days", "Semanal: novos em sete dias"),
    "monthly": Text("Monthly: new in that month", "Mensal: novos no mês"),
    "cumulative": Text("Cumulative: total so far", "Acumulada: total até o dia"),
    "occupancy": Text("Occupancy: present on that day", "Ocupação: presentes no dia"),
    "percent": Text("Percent of the beds", "Porcentagem dos leitos"),
}
# As they follow a quantity on a button.
SHORT_KINDS: dict[str | None, Text] = {
    "daily": Text("new counts", "contagem de novos"),
    "weekly": Text("new in a week", "contagem semanal"),
    "monthly": Text("new in a month", "contagem mensal"),
    "cumulative": Text("total so far", "total acumulado"),
    "occupancy": Text("people on the day", "pessoas no dia"),
    "percent": Text("percent of the beds", "porcentagem dos leitos"),
}
INTAKE_WORDS = {
    "dataReading": Text("Reading…", "Lendo…"),
    "dataChoose": Text("Choose…", "Escolha…"),
    "sheetUnreadable": Text(
        "The file could not be read. Close it in other programs, and choose it again.",
        "Não foi possível ler o arquivo. Feche-o nos outros programas e escolha-o de novo.",
    ),
    "sheetColumns": Text("The file's columns", "Colunas do arquivo"),
    "sheetColumn": Text("Column", "Coluna"),
    "sheetSamples": Text("Some values", "Alguns valores"),
    "sheetRole": Text("What it is", "O que é"),
    "sheetKind": Text("How it is counted", "Como é contada"),
    "sheetClear": Text(
        "Leave out all counts, and choose my own", "Desmarcar as contagens e escolher as minhas"
    ),
    "sheetHowWritten": Text("How dates and numbers are written", "Como datas e números estão escritos"),
    "sheetDetect": Text("Detect", "Detectar"),
    "sheetOrder": Text("Dates", "Datas"),
    "sheetDayFirst": Text("Day first: 31/12", "Dia primeiro: 31/12"),
    "sheetMonthFirst": Text("Month first: 12/31", "Mês primeiro: 12/31"),
    "sheetNumbers": Text("Numbers", "Números"),
    "sheetDayZero": Text("Date of day 0", "Data do dia 0"),
    "sheetYear": Text("Year of the first week or month", "Ano da primeira semana ou mês"),
    "sheetBeds-ward": Text("Ward beds that make 100%", "Leitos de enfermaria que valem 100%"),
    "sheetBeds-icu": Text("ICU beds that make 100%", "Leitos de UTI que valem 100%"),
    "sheetBeds-hospital": Text("Hospital beds that make 100%", "Leitos hospitalares que valem 100%"),
}
