"""The options of a problem. Which figures it can be given, `Problem.takes` says."""

from typing import Annotated, Any

from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.inputs.chapters.keys.common_options import Column, PlacesOfAmounts, WorksheetName
from tafelwerk.inputs.chapters.keys.declaration import Option
from tafelwerk.inputs.chapters.keys.fields import one_of
from tafelwerk.messages import Message


class ExampleOptions:
    """What `solve` takes, besides the look."""

    problem: Annotated[
        str,
        one_of(PROBLEMS, Message("no problem"), "problem"),
        Option(Message("Problem"), Message("The kind of problem."), positional=True),
    ]
    given: Annotated[
        dict[str, Any],
        Option(
            Message("Known figures"),
            Message('The known figures by name; "tafelwerk solve" lists them.'),
            positional=True,
        ),
    ]
    column: Column = None
    worksheet: WorksheetName = None
    places: PlacesOfAmounts = 2
