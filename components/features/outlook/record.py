"""How the method would have done on a sheet's own earlier weeks, in words."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from surto.models.analysis.wording import significant
from surto.models.outlook.backtest import Score
from surto.models.outlook.place import PlaceOutlook
from surto.models.text import Text, join_texts

# With fewer earlier forecasts than this, a comparison is mostly luck.
_FEW_TRIALS = 10
# Errors within this ratio of each other are called alike.
_ALIKE = 1.1

HEAD = (
    Text("Looking ahead", "Antecedência"),
    Text("Its average miss", "Erro médio do método"),
    Text("The miss of “no change”", "Erro de “nada muda”"),
    Text("Inside the 9-in-10 range", "Dentro da faixa de 9 em 10"),
)
_AHEAD = {7: Text("1 week", "1 semana"), 14: Text("2 weeks", "2 semanas"), 28: Text("4 weeks", "4 semanas")}
_UNTRIED = Text(
    "The sheet is too short to try the method on its earlier weeks. That takes five weeks or more.",
    "A planilha é curta demais para testar o método nas semanas anteriores. São precisas cinco ou mais.",
)
_BETTER = Text(
    "On this sheet's earlier weeks, its forecasts of {what} missed by less than assuming no change.",
    "Nas semanas anteriores desta planilha, a previsão de {what} errou menos do que supor que nada muda.",
)
_SAME = Text(
    "On this sheet's earlier weeks, its forecasts of {what} missed by about as much as assuming no change.",
    "Nas semanas anteriores desta planilha, a previsão de {what} errou tanto quanto supor que nada muda.",
)
_WORSE = Text(
    "On this sheet's earlier weeks, its forecasts of {what} missed by more than assuming no change.",
    "Nas semanas anteriores desta planilha, a previsão de {what} errou mais do que supor que nada muda.",
)
_TOO_LOW = Text(
    "The truth was above its range in {above} of {count} forecasts, so allow for more than it says.",
    "O valor real ficou acima da faixa em {above} de {count} previsões; conte com mais do que ela indica.",
)
_FEW = Text("With so few weeks, luck plays a large part.", "Com tão poucas semanas, o acaso pesa muito.")


@dataclass(frozen=True)
class Record:
    summary: Text
    head: Sequence[Text]
    rows: Sequence[Sequence[Text]]


def _record(what: Text, scores: Sequence[Score]) -> Record:
    if not scores:
        return Record(_UNTRIED, HEAD, [])
    trials = [trial for score in scores for trial in score.trials]
    error = sum(score.error * len(score.trials) for score in scores)
    flat = sum(score.flat_error * len(score.trials) for score in scores)
    verdict = _BETTER if error * _ALIKE < flat else _WORSE if flat * _ALIKE < error else _SAME
    sentences = [verdict.format(what=what)]
    # One in twenty is expected there.
    if (above := sum(trial.actual > trial.high for trial in trials)) > max(1, len(trials) / 5):
        sentences.append(_TOO_LOW.format(above=above, count=len(trials)))
    if len(trials) < _FEW_TRIALS:
        sentences.append(_FEW)
    rows = [
        [
            _AHEAD[score.days_ahead],
            significant(score.error, 2),
            significant(score.flat_error, 2),
            Text("{held} of {count}", "{held} de {count}").format(held=score.held, count=len(score.trials)),
        ]
        for score in scores
    ]
    return Record(join_texts(sentences, " "), HEAD, rows)


def records(place: PlaceOutlook) -> dict[str, Record]:
    """By quantity."""
    scores = defaultdict(list)
    for score in place.backtest():
        scores[score.quantity].append(score)
    return {quantity: _record(series.label, scores[quantity]) for quantity, series in place.series.items()}
