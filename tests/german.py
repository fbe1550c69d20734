"""What gives away a message that should be German and is not."""

import re

_ENGLISH = re.compile(
    r"\b(the|is|are|not|no|of|and|or|to|for|with|has|have|it|this|that|like|give|write|choose"
    r"|line|column|error|note|years?|terms?|periods?|payments?|rates|amount|must|only|by)\b",
    re.IGNORECASE,
)
# Flags, what is typed beside a name, and what is quoted from the user
_NO_PROSE = re.compile(r"--[\w-]+|[\w-]+=\S*|„[^“]*“|\"[^\"]*\"")


def english_words(text):
    return _ENGLISH.findall(_NO_PROSE.sub("", text))
