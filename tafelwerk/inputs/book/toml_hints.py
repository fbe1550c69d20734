"""What to do about text that is not TOML, for somebody who has never heard of it."""

import re

from tafelwerk.messages import Message

_QUOTES = Message('Text, lists like "2..6 by 0.5" and numbers with a comma go in straight quotes.')

# These patterns match tomllib's reason, which is all that it tells of a fault.
_BACKSLASH = "Unescaped|hex value|Unicode scalar"
_OPEN_QUOTES = r"character '\\n'|Unterminated|Expected \"'"
_REASONS = {
    _BACKSLASH: Message("a backslash in double quotes begins no known escape"),
    _OPEN_QUOTES: Message("the quotes are not closed"),
    "Cannot declare": Message("this head is given twice"),
    "Cannot (overwrite|mutate|redefine)|Duplicate": Message("this key has a value already"),
    "(Illegal|invalid) character": Message("the line has a control character"),
    "Invalid statement": Message("the line begins with neither a key nor a head"),
    "Invalid initial character": Message("a key is expected here"),
    "Invalid date": Message("there is no such date"),
    "Invalid value": Message("the value cannot be read"),
    "Expected newline": Message("the line should end here"),
    "Expected '='": Message("the key is not followed by ="),
    "Expected ']|Unclosed array": Message("a comma or a closing bracket is missing"),
    "Unclosed inline table": Message("a comma or a closing brace is missing"),
    "Exceeds the limit": Message("a number has too many digits"),
}

_BY_REASON = {
    _BACKSLASH: Message(
        "Text with a backslash goes in single quotes: 'like this', or '''this''' for several lines."
    ),
    "Cannot declare": Message(
        "Each chapter begins with [[chapters]]. Any other head is given once."
    ),
    "Cannot overwrite|Duplicate": Message(
        "Give each key once. Each chapter begins with [[chapters]]."
    ),
    _OPEN_QUOTES: Message("Close the quotes. Text of several lines stands between ''' and '''."),
}
# These match the line of the fault.
_BY_LINE = {
    "^[^\"']*\N{NO-BREAK SPACE}": Message("The line has a no-break space. Type its spaces anew."),
    r"^\s*```": Message("Remove the lines of backticks."),
    r"^\s*[\w-]+\s*:": Message('Write = after the key, like title = "Tables".'),
    r"(?i)=\s*(yes|no|ja|nein|on|off|true|false)\s*$": Message(
        "Write true or false, in small letters."
    ),
    r"\{[^{}]*$": Message("What stands in {{ braces }} goes on one line."),
    r"[0-9] ?%\s*([,}]|$)": Message("Leave out the %: rates are always in percent."),
}


def explain_toml_error(reason: str) -> Message | str:
    """Our own words for tomllib's reason. One that we do not know stays as it is."""
    for pattern, message in _REASONS.items():
        if re.search(pattern, reason):
            return message
    return reason


def advise_on_toml(reason: str, line: str) -> Message:
    """The hint for tomllib's reason, and for the line at which it stopped."""
    for hints, text in ((_BY_REASON, reason), (_BY_LINE, line)):
        for pattern, hint in hints.items():
            if re.search(pattern, text):
                return hint
    return _QUOTES
