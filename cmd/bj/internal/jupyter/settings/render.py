"""nbconvert's settings for turning a notebook's cells into HTML, with no page around them."""

import base64
import mimetypes
import os
import pathlib
import re
import urllib.parse

import bs4
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

PASTED = "attachment:"


def prose(source, attachments=None):
    """Return Markdown as HTML, with its pasted and local pictures inside it.

    nbconvert would include them, but it empties inline tags such as <sub>, skips a
    pasted picture in an <img>, and gives up the whole page if one is missing.
    """
    disguise = "bjPastedAttachment"
    markdown = MarkdownWithMath(renderer=IPythonRenderer(escape=False, anchor_link_text="#"))
    html = markdown.render(source.replace(PASTED, disguise + ":")).replace(disguise, PASTED[:-1])
    soup = bs4.BeautifulSoup(html, "html.parser")
    for picture in soup.find_all("img", src=True):
        picture["src"] = pasted(picture["src"], attachments or {}) or local(picture["src"]) or picture["src"]
    for link in soup.find_all("a", href=True):
        if content := pasted(link["href"], attachments or {}):
            link["download"], link["href"] = urllib.parse.unquote(link["href"][len(PASTED) :]), content
    return str(soup)


def pasted(address, attachments):
    """Return a cell's attachment as a data URL, or None."""
    if not address.startswith(PASTED):
        return None
    name = address[len(PASTED) :]
    for media_type, content in (attachments.get(name) or attachments.get(urllib.parse.unquote(name)) or {}).items():
        if content.lstrip().startswith("<"):  # SVG may be kept as text
            content = base64.b64encode(content.encode()).decode()
        return f"data:{media_type};base64,{''.join(content.split())}"
    return None


def local(address):
    """Return a picture's file as a data URL, or None."""
    path = urllib.parse.unquote(address)
    media_type = mimetypes.guess_type(path)[0] or ""
    if not (media_type.startswith("image/") and os.path.isfile(path) and os.access(path, os.R_OK)):
        return None
    return f"data:{media_type};base64,{base64.b64encode(pathlib.Path(path).read_bytes()).decode()}"


def outline(cells):
    """Return (cell, its prose, the cells below it) for each cell, where only a collapsed heading has any below it."""
    top = []
    collapsed = [(0, top)]  # the level and the contents of each section that is still going on
    for cell in cells:
        html = prose(cell.source, cell.get("attachments")) if cell.cell_type == "markdown" else ""
        level = min(map(int, re.findall(r"<h([1-6])[ >]", html)), default=None)
        while level and collapsed[-1][0] >= level:
            collapsed.pop()
        below = []
        collapsed[-1][1].append((cell, html, below))
        if level and (cell.metadata.get("jp-MarkdownHeadingCollapsed") or cell.metadata.get("heading_collapsed")):
            collapsed.append((level, below))
    return top


def worth_showing(outputs):
    """Leave out the kernel's exit status, which follows the message of a failed cell."""
    return [output for output in outputs if not output.get("evalue", "").startswith("exit status")]


load_subconfig("common.py")
c = get_config()
c.NbConvertApp.export_format = "html"
c.HTMLExporter.filters = {"outline": outline, "prose": prose, "worth_showing": worth_showing}
c.HTMLExporter.template_file = str(pathlib.Path(__file__).with_name("cells.html.j2"))
