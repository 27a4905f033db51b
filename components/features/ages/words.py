"""The phrases that the Ages view's scripts use."""

from surto.models.reading.sheets import TOO_LARGE
from surto.models.text import Text

from .tables import BAND, EVERYONE, PEOPLE, PER_100K

WORDS = {
    "ageBand": BAND,
    "ageEveryone": EVERYONE,
    "ageRate": PER_100K,
    "ageCount": Text("In all", "No total"),
    "ageTooLarge": TOO_LARGE,
    "ageUnreadable": Text(
        "The file cannot be read. Choose it again.", "Não foi possível ler o arquivo. Escolha-o de novo."
    ),
    "ageSwitch": Text("Divide the population by age", "Dividir a população por idade"),
    "ageEdges": Text("Lowest age of each band", "Idade inicial de cada faixa"),
    "ageDate": Text("Date", "Data"),
    "ageNumbers": Text("Numbers in the files", "Números nos arquivos"),
    "ageDetect": Text("Detect", "Detectar"),
    "ageOwn": Text("written in the scenario", "escrita no cenário"),
    "ageOfPlace": Text("from the place", "do local"),
    "ageUpload": Text("Open a file…", "Abrir arquivo…"),
    "age-population": PEOPLE,
    "age-home": Text("Contacts at home", "Contatos em casa"),
    "age-work": Text("Contacts at work", "Contatos no trabalho"),
    "age-school": Text("Contacts at school", "Contatos na escola"),
    "age-other": Text("Contacts elsewhere", "Contatos em outros locais"),
    "ageTurnedOff": Text(
        "Ages are off. The values by band, the contact settings and their dated changes were removed.",
        "Faixas etárias desativadas. Os valores por faixa, os ajustes de contatos e suas mudanças datadas "
        "foram removidos.",
    ),
    "ageRebanded": Text(
        "The bands were changed. Anything written by band was converted, by population: check it.",
        "As faixas mudaram. O que estava escrito por faixa foi convertido conforme a população: confira.",
    ),
    "agePeopleRead": Text(
        "The population was read, with the file's bands if it names any. Check it in the table.",
        "A população foi lida, com as faixas do arquivo, se houver. Confira-a na tabela.",
    ),
    "ageContactsRead": Text(
        "The matrix was read. Check it in the heat map.", "A matriz foi lida. Confira-a no mapa de calor."
    ),
    "ageWasReset": Text("The default values are back.", "Os valores padrão foram restaurados."),
    "ageMadeOne": Text("All bands now have that value.", "Agora todas as faixas têm esse valor."),
    "ageBadPaste": Text(
        "Nothing was pasted. Copy one column, with no more values than there are bands from this cell down.",
        "Nada foi colado. Copie uma só coluna, sem mais valores do que as faixas desta célula para baixo.",
    ),
}
