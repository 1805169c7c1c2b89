"""JupyterLab's settings. What varies from run to run comes from bj in the environment."""

import contextlib
import json
import os
import pathlib
import socket
import sqlite3
import threading
import time

import nbformat
import nbformat.sign
from jupyter_server.serverapp import ServerApp

HOST = "127.0.0.1"


def any_free_port():
    with socket.create_server((HOST, 0)) as probe:
        return probe.getsockname()[1]


def announce_when_listening():
    """Tell bj the port once it answers, which is later than Jupyter's own announcement."""
    while True:
        time.sleep(0.05)
        if ServerApp.initialized() and os.path.exists(ServerApp.instance().info_file):
            port = ServerApp.instance().port
            with socket.socket() as probe:
                if probe.connect_ex((HOST, port)) == 0:
                    print("bj-ready", port, flush=True)
                    return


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


c = get_config()
options = json.loads(os.environ["BJ_LAB_OPTIONS"])

c.ServerApp.ip = HOST
c.ServerApp.port = options["port"] or any_free_port()
c.ServerApp.port_retries = 50
c.ServerApp.root_dir = options["dir"]
c.ServerApp.allow_root = True
c.ServerApp.open_browser = c.LabApp.open_browser = options["openBrowser"]
c.IdentityProvider.token = options["token"]
c.MappingKernelManager.default_kernel_name = "gonb"
c.LabApp.news_url = None
c.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
c.LabApp.extension_manager = "readonly"
if options["start"]:
    c.LabApp.default_url = "/lab/tree/" + options["start"]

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
