"""Why an order came to nothing, if that is the fault of no field."""

from tafelwerk.messages import Message

TOO_LONG = Message(
    "This took too long and was stopped. Take fewer rates or terms, "
    "or use the command in a terminal, which has no time limit."
)
STOPPED = Message(
    "The work was stopped, perhaps for want of memory. Try again, or take fewer rates or terms."
)
BUSY = Message("Tafelwerk is busy with other pages. Try again in a moment.")
DEFECT = Message(
    "Tafelwerk has met a fault of its own. The window in which it was started has the details."
)
GONE = Message(
    "Tafelwerk does not answer. Start it again with “tafelwerk serve”. "
    "What you have typed stays here, and the pages come back by themselves."
)
FILE_LOST = Message("The browser has not kept this file. Please choose it again, or remove it.")
FILE_CHANGED = Message("The file has changed since you chose it. Please choose it again.")


def too_large(megabytes: int) -> Message:
    """That the files of an order are more than so many megabytes."""
    return Message(
        "This is too much: the limit is {limit} MB for all files together, "
        "and 1 MB for a pasted text.",
        limit=megabytes,
    )
