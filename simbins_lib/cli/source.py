"""The arguments that name a user's network and say how to read it."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace

from .. import datasets
from ..network import Multiplex
from ..network.read_options import FORMATS, ReadOptions


def add_source(parser: ArgumentParser) -> None:
    """Add the files, and the options of `read`, to a command."""
    text = "a network file, one file per layer, or a registered data set such as cs-aarhus"
    parser.add_argument("files", nargs="+", metavar="FILE", help=text)
    parser.add_argument("--directed", action="store_true", help="keep the direction of the links")
    add = parser.add_argument_group("if the file does not speak for itself").add_argument
    add("--format", metavar="NAME", help=f"one of {', '.join(FORMATS)}")
    add("--delimiter", metavar="MARK", help="what stands between cells, such as ';', tab or space")
    text = "what each column holds, such as u,v,layer,-,time or u=from,v=to,layer=kind"
    add("--columns", help=text)
    add("--layer", metavar="NAME", help="the column or attribute that holds the layer")
    add("--sheet", action="append", metavar="NAME", help="a workbook's sheet; may be repeated")
    add("--encoding", help="the text encoding, such as cp1251")
    text = "whether the two ends are different kinds of node, such as users and items"
    add("--two-mode", action=BooleanOptionalAction, help=text)


def open_source(arguments: Namespace) -> Multiplex:
    """The network that a command's arguments name."""
    source = arguments.files[0] if len(arguments.files) == 1 else arguments.files
    return datasets.open_source(source, ReadOptions.among(vars(arguments)))
