"""What every settings file starts with, as load_subconfig("common.py")."""

import atexit
import os
import shutil

import jupyter_core.paths

# JUPYTER_NO_CONFIG makes a temporary folder of settings, which Jupyter never removes.
folder = jupyter_core.paths.jupyter_config_dir()
if os.path.basename(folder).startswith("jupyter-clean-cfg"):
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
