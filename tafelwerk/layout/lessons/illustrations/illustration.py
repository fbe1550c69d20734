"""What an illustration consists of."""

from dataclasses import dataclass

from tafelwerk.layout.charts import Chart
from tafelwerk.layout.tables.table import Table


@dataclass(frozen=True)
class Illustration:
    """A chart, and the table of its figures if that is printed too."""

    chart: Chart
    table: Table | None = None
