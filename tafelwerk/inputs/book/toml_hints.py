"""What to do about text that is not TOML, for somebody who has never heard of it."""

import re

_QUOTES = 'Text, lists like "2..6 by 0.5" and numbers with a comma go in straight quotes.'
_LONG_TEXT = "Text of several lines stands between ''' and '''."

# By tomllib's reason
_BY_REASON = {
    "Unescaped|hex value|Unicode scalar": (
        "Text with a backslash goes in single quotes: 'like this', or '''this''' for several lines."
    ),
    "Cannot declare": "Each chapter begins with [[chapters]]. Any other head is given once.",
    "Cannot overwrite|Duplicate": "Give each key once. Each chapter begins with [[chapters]].",
    r"character '\\n'|Unterminated|Expected \"'": (f"Close the quotes. {_LONG_TEXT}"),
}
# By the line of the fault
_BY_LINE = {
    "^[^\"']*\N{NO-BREAK SPACE}": "The line has a no-break space. Type its spaces anew.",
    r"^\s*```": "Remove the lines of backticks.",
    r"^\s*[\w-]+\s*:": 'Write = after the key, like title = "Tables".',
    r"(?i)=\s*(yes|no|ja|nein|on|off|true|false)\s*$": "Write true or false, in small letters.",
    r"\{[^{}]*$": "What stands in { braces } goes on one line.",
    r"[0-9] ?%\s*([,}]|$)": "Leave out the %: rates are always in percent.",
}


def advise_on_toml(reason: str, line: str) -> str:
    """The hint for tomllib's reason, and for the line at which it stopped."""
    for hints, text in ((_BY_REASON, reason), (_BY_LINE, line)):
        for pattern, hint in hints.items():
            if re.search(pattern, text):
                return hint
    return _QUOTES
