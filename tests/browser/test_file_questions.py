"""A sheet that leaves several things open, answered in its preview."""

from accessibility import violations
from selenium.webdriver import Keys
from selenium.webdriver.support.select import Select


def test_every_question_is_shown_at_once_and_answered_in_place(page, tmp_path):
    def questions():
        page.until(lambda: page.find_all("#data-preview[aria-busy=false] #data-use"))
        return page.find_all(".data-question")

    # The notes make it long enough for the script to compress it.
    rows = [f"0{day}/03/2021;{78 + 2 * day};{day};{'x' * 30_000}" for day in range(1, 6)]
    (file := tmp_path / "boletim.csv").write_text("\n".join(["Data;Ocupação UTI adulto;Óbitos;Nota", *rows]))
    page.click("[data-tab=data]").find("#data-file").send_keys(str(file))
    assert len(questions()) == 3 and not page.find("#data-use").is_enabled()
    assert violations(page) == []

    Select(page.reveal(".data-question #data-0-order")).select_by_value("day")
    assert len(questions()) == 2
    page.reveal(".data-question #data-0-beds-icu").send_keys("50", Keys.TAB)
    for label in ("Patients in the ICU: percent of the beds", "Deaths: total so far"):
        questions()
        [chip] = [chip for chip in page.find_all(".data-question .chip") if chip.text == label]
        page.run("arguments[0].click()", chip)
    assert questions() == []

    page.reveal("#data-use").click()
    series = page.until(lambda: page.document().get("observations"))["series"]
    assert [(one["quantity"], one["start"], one["values"]) for one in series] == [
        ("deaths", "2021-03-01", [1, 2, 3, 4, 5]),
        ("icu", "2021-03-01", [40, 41, 42, 43, 44]),
    ]
