"""JupyterLab's settings. What varies from run to run comes from bj in the environment."""

import asyncio
import contextlib
import importlib.util
import json
import os
import pathlib
import shutil
import socket
import sqlite3
import threading
import time
import webbrowser

import nbformat
import nbformat.sign
from jupyter_server.base.handlers import JupyterHandler
from jupyter_server.serverapp import ServerApp
from tornado import web

HOST = "127.0.0.1"


def free_port(wanted):
    """Return the port if it is free, any free one for 0, and otherwise None."""
    with contextlib.suppress(OSError), socket.create_server((HOST, wanted)) as probe:
        return probe.getsockname()[1]


class Module(JupyterHandler):
    """Serves the explorer's module, which bj builds when a page first asks for it."""

    asking = asyncio.Lock()

    @web.authenticated
    async def get(self):
        file = pathlib.Path(options["moduleFile"])
        async with self.asking:
            file.unlink(missing_ok=True)
            print("bj-module", flush=True)
            while not file.exists():
                await asyncio.sleep(0.02)
            answer = json.loads(file.read_text())
        self.set_header("Content-Type", "text/javascript")
        self.set_header("Cache-Control", "no-cache")
        self.finish(f"bjModuleLoaded({json.dumps(answer)});" if answer["error"] else pathlib.Path(answer["path"]).read_bytes())


def announce_when_listening():
    """Tell bj the port once it answers, which is later than Jupyter's own announcement. Then open a browser."""
    while True:
        time.sleep(0.05)
        if ServerApp.initialized() and os.path.exists(ServerApp.instance().info_file):
            port = ServerApp.instance().port
            with socket.socket() as probe:
                if probe.connect_ex((HOST, port)) == 0:
                    ServerApp.instance().web_app.add_handlers(".*$", [(r"/bj/module\.js", Module)])
                    print("bj-ready", port, flush=True)
                    break
    if options["open"]:
        spec = importlib.util.spec_from_file_location("ticket", pathlib.Path(__file__).with_name("ticket.py"))
        ticket = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(ticket)
        open_browser(ticket.issue(HOST, f"http://{HOST}:{port}{options['open']}"))


def open_browser(link):
    """Open the user's browser, which under WSL is that of Windows."""
    if os.environ.get("WSL_DISTRO_NAME") and not os.environ.get("BROWSER"):
        if opener := shutil.which("wslview") or shutil.which("explorer.exe"):
            webbrowser.BackgroundBrowser(opener).open(link)
            return
    webbrowser.open(link, new=2)


def trust(paths):
    """Sign notebooks, so that their saved outputs keep their styles and scripts."""
    notary = nbformat.sign.NotebookNotary()
    for path in paths:
        notary.sign(nbformat.read(path, as_version=4))
    notary.store.close()


def prefer(plugin, settings):
    """Set a preference, unless the user already has."""
    path = pathlib.Path(os.environ["JUPYTERLAB_SETTINGS_DIR"], "@jupyterlab", plugin + ".jupyterlab-settings")
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(settings))


load_subconfig("common.py")
c = get_config()
options = json.loads(os.environ["BJ_LAB_OPTIONS"])

c.ServerApp.ip = HOST
c.ServerApp.port = (options["lastPort"] and free_port(options["lastPort"])) or options["port"] or free_port(0)
c.ServerApp.port_retries = 50
c.ServerApp.root_dir = options["dir"]
c.ServerApp.allow_root = True
c.ServerApp.open_browser = c.LabApp.open_browser = False
c.ServerApp.cookie_secret_file = options["cookieFile"]
# With no folder of settings, nothing else switches terminals on.
if importlib.util.find_spec("jupyter_server_terminals"):
    c.ServerApp.jpserver_extensions.update({"jupyter_server_terminals": True})
c.IdentityProvider.token = options["token"]
c.MappingKernelManager.default_kernel_name = "gonb"
c.LabApp.news_url = None
c.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
c.LabApp.extension_manager = "readonly"
c.LabApp.default_url = options["home"]

# Each of Jupyter's parts reads this file, and the rest should happen once.
if not any(thread.name == "bj" for thread in threading.enumerate()):
    threading.Thread(name="bj", target=announce_when_listening, daemon=True).start()
    # These are conveniences, and an error here would make Jupyter drop every setting above.
    with contextlib.suppress(OSError, ValueError, sqlite3.Error):
        trust(options["trusted"] or [])
        prefer("apputils-extension/notification", {"fetchNews": "false"})
        prefer("apputils-extension/themes", {"adaptive-theme": True})
        # gopls needs more than the default of a second for its first answer.
        prefer("completer-extension/manager", {"providerTimeout": 15000})
