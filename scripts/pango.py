"""Install Pango if it is missing."""

from system import install

from tafelwerk import TafelwerkError
from tafelwerk.render.pdf import engine

try:
    engine.load()
except TafelwerkError:
    install("Pango", engine.install_command())
