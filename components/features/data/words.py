"""The phrases that the Data view's scripts use."""

from surto.models.text import Text

WORDS = {
    "dataUpload": Text("Open spreadsheets…", "Abrir planilhas…"),
    "dataExample": Text("Try a synthetic example", "Testar com um exemplo sintético"),
    "dataDownload": Text(
        "Or download a COVID-19 series that has ended:", "Ou baixe uma série já encerrada da COVID-19:"
    ),
    "dataPlace": Text("Which place in the data", "Qual local dos dados"),
    "dataUnderstood": Text("What was understood", "O que foi entendido"),
    "dataSeries": Text("Series", "Série"),
    "dataPeriod": Text("Period", "Período"),
    "dataDays": Text("Values", "Valores"),
    "dataLast": Text("Last value", "Último valor"),
    "dataUse": Text("Use these data", "Usar estes dados"),
    "dataUsed": Text("The data are in the scenario.", "Os dados estão no cenário."),
    "dataRemoved": Text("The data were removed.", "Os dados foram removidos."),
    "dataExampleOpened": Text(
        "The example replaced your scenario. Its data are synthetic.",
        "O exemplo substituiu o seu cenário. Os dados são sintéticos.",
    ),
    "dataCounts": Text("Counts", "Contagens"),
    "dataAutomatic": Text("As suits the data", "Conforme os dados"),
    "dataCumulative": Text("Cumulative", "Acumuladas"),
    "dataDaily": Text("New in each period", "Novos em cada período"),
    "dataObservedDays": Text("That of the data", "O dos dados"),
    "dataWholeHorizon": Text("The whole scenario", "O cenário inteiro"),
    "fitRecipe": Text("Recipe for these data", "Receita para estes dados"),
    "fitUseRecipe": Text("Review it before fitting", "Revisar antes de ajustar"),
    "fitTicked": Text("None: the values ticked below", "Nenhuma: os valores marcados abaixo"),
    "fitRecipeApplied": Text(
        "The recipe set the model and what to fit, and replaced day 0 and the timeline.",
        "A receita definiu o modelo e o que ajustar, e substituiu o dia 0 e o cronograma.",
    ),
    "fitFree": Text("What the fit may change", "O que o ajuste pode alterar"),
    "fitValue": Text("Value", "Valor"),
    "fitNow": Text("Now", "Atual"),
    "fitLow": Text("At least", "No mínimo"),
    "fitHigh": Text("At most", "No máximo"),
    "fitPhaseOf": Text("A new phase changes", "Uma nova fase altera"),
    "fitPhaseFrom": Text("From about", "A partir de, aproximadamente"),
    "fitAddPhase": Text("Add the phase", "Adicionar a fase"),
    "fitPhaseAdded": Text(
        "The phase is on the timeline. The fit will look for its value and its date.",
        "A fase está no cronograma. O ajuste vai procurar o seu valor e a sua data.",
    ),
    "fitObjective": Text("What to match", "O que reproduzir"),
    "fitMethod": Text("Method", "Método"),
    "fitUntil": Text("Use data up to (optional)", "Usar dados até (opcional)"),
    "fitNothingFree": Text(
        "Choose a recipe, or tick at least one value for the fit to change.",
        "Escolha uma receita ou marque ao menos um valor para o ajuste alterar.",
    ),
    "fitBadBound": Text("Mend the limit that was not accepted.", "Corrija o limite que não foi aceito."),
    "fitEstimates": Text("Estimates", "Estimativas"),
    "fitEstimate": Text("Estimate", "Estimativa"),
    "fitInterval": Text("90% interval", "Intervalo de 90%"),
    "fitApplied": Text(
        "The fit is on the sliders, with its doubts. Try a measure in the Timeline tab.",
        "O ajuste está nos controles, com as suas ressalvas. Teste uma medida na aba Cronograma.",
    ),
    "fitFile": Text("fit", "ajuste"),
}
