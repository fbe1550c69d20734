"""A comparison of investments, as a book file describes it."""

from typing import Literal

from tafelwerk.inputs.chapters.comparison_options import ComparisonOptions
from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.file_choices import WithFlowFiles
from tafelwerk.inputs.chapters.keys.models import about
from tafelwerk.inputs.chapters.prose import Titled


class ComparisonChapter(ComparisonOptions, Titled, WithFlowFiles):
    """Investments side by side, valued at a rate and ranked."""

    kind: Literal["comparison"]
    paragraphs: list[fields.Translated] = about("Your own words above the answer.", [])
