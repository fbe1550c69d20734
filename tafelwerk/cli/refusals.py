"""What Click refuses, as faults of our own: Click explains it only in English."""

import click

from tafelwerk.errors import Fault
from tafelwerk.messages import Argument, Message


def point_to_help(command: str) -> Message:
    """A hint that leads to the help of a command, such as `tafelwerk table`."""
    return Message('"{command} --help" lists its options.', command=command)


def explain_refusal(error: click.UsageError) -> Fault:
    """The fault for a command line that Click could not use."""
    hint = point_to_help(error.ctx.command_path if error.ctx else "tafelwerk")
    match error:
        case click.MissingParameter(param=click.Parameter() as parameter):
            return Fault(_place(parameter), Message("this is needed"), hint)
        case click.BadParameter(param=click.Parameter() as parameter):
            return Fault(_place(parameter), Message("this value is not possible"), hint)
        case click.NoSuchOption(option_name=flag):
            return Fault(Argument(flag, flag), Message("there is no such option"), hint)
        case click.BadOptionUsage(option_name=flag):
            return Fault(Argument(flag, flag), Message("this option takes no value"), hint)
    return Fault(None, Message("the command has more words than it takes"), hint)


def _place(parameter: click.Parameter) -> Argument:
    is_option = isinstance(parameter, click.Option)
    name = parameter.opts[0] if is_option else parameter.human_readable_name
    return Argument(name, flag=name)
