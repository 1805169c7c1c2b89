"""nbconvert's settings for turning a notebook's cells into HTML, with no page around them."""

import base64
import mimetypes
import os
import pathlib
import urllib.parse

import bs4


def include_pictures(html):
    """Put the local pictures that html refers to inside it.

    nbconvert's own embed_images would do this, but it empties inline tags such as <sub>.
    """
    soup = bs4.BeautifulSoup(html, "html.parser")
    for picture in soup.find_all("img", src=True):
        path = urllib.parse.unquote(picture["src"])
        media_type = mimetypes.guess_type(path)[0] or ""
        if media_type.startswith("image/") and os.path.isfile(path):
            content = base64.b64encode(pathlib.Path(path).read_bytes()).decode()
            picture["src"] = f"data:{media_type};base64,{content}"
    return str(soup)


c = get_config()
c.NbConvertApp.export_format = "html"
c.HTMLExporter.anchor_link_text = "#"
c.HTMLExporter.filters = {"include_pictures": include_pictures}
c.HTMLExporter.template_file = str(pathlib.Path(__file__).with_name("cells.html.j2"))
