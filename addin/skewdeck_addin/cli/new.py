"""`skewdeck new`: a workbook to start from."""

from pathlib import Path

from skewdeck import DeckError
from skewdeck_addin.cli.console import Status, columns, show
from skewdeck_workbooks.examples import DEFAULT, EXAMPLES
from skewdeck_workbooks.inputs.names import match
from skewdeck_workbooks.office.paths import with_extension

_BLANK = "blank"


def list_examples() -> Status:
    rows = [[name, example.description] for name, example in EXAMPLES.items()]
    show(*columns([*rows, [_BLANK, "The tables with nothing in them"]], "<<"))
    return Status.DONE


def write_workbook(book: Path | None, example: str | None, kind: str | None, force: bool) -> Status:
    if book is None:
        raise DeckError('Name the workbook to write, as in "skewdeck new deck.xlsx".')
    if example and kind == "template":
        raise DeckError("A template holds no deck, so it takes no --example. Fill it from a deck's workbook.")
    target = with_extension(book, ".xlsm" if kind == "live" else ".xlsx")
    name = match(example or DEFAULT, list(EXAMPLES) if kind == "live" else [*EXAMPLES, _BLANK], "example")
    model = None if name == _BLANK else EXAMPLES[name].model
    if target.exists() and not force:
        raise DeckError(f"{target} is there already. Choose another name, or add --force to replace it.")
    typed = f'"{target}"' if " " in str(target) else str(target)
    if kind == "template":
        from skewdeck_workbooks.office.template import write_template

        write_template(target)
        advice = f"Make it your own in Excel, then: skewdeck fill {typed} --from deck.xlsx -o design.xlsx"
    elif kind == "live":
        from skewdeck_addin.live import write_live_workbook

        write_live_workbook(target, model if example else None)
        advice = 'Its formulas need the add-in ("skewdeck install"), and macros enabled.'
    else:
        from skewdeck_workbooks.inputs import write_input_workbook

        write_input_workbook(target, model, drawn=True)
        task = f"It holds the example {name}. Edit" if model else "Fill in"
        advice = f"{task} the yellow cells, save, then: skewdeck run {typed}"
    show(f"Wrote {target}", advice)
    return Status.DONE
