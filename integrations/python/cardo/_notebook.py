"""Fits the SVG map to a notebook's cell."""

import re

_SIDE = 720  # Pixels.
_MOST_CHARACTERS = 4_000_000


def fitted(svg: str) -> str:
    """Scales it, and leaves out detail until it is small enough to keep in a notebook. Any attribution stays."""
    svg = re.sub(r'width="(.+?)" height="(.+?)"', _scaled, svg, count=1)
    decimetres = r"\.\d(?=[ LZ])"
    street_names = r"<text transform=.*\n"
    lots, buildings = (rf'<g id="{group}".*\n(<path .*\n)*</g>\n' for group in ("lots", "buildings"))
    # Streets are drawn outlines first, and then from the least class to the greatest. The white of local streets and
    # the dark of bridges go before the grey outlines, which still show the network.
    colours = dict.fromkeys(["#ffffff", "#5d5953", *re.findall(r'^<path stroke="(#\w+)"', svg, re.MULTILINE)])
    streets = [rf'<path stroke="{colour}".*\n' for colour in colours]
    for detail in (decimetres, street_names, lots, buildings, *streets[:-1]):
        if len(svg) <= _MOST_CHARACTERS:
            break
        svg = re.sub(detail, "", svg)
    return svg


def _scaled(size: re.Match[str]) -> str:
    width, height = float(size[1]), float(size[2])
    scale = _SIDE / max(width, height)
    return f'width="{width * scale:.0f}" height="{height * scale:.0f}"'
