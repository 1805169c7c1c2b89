"""What every settings file starts with, as load_subconfig("common.py")."""

import contextlib
import os

import jupyter_core.paths

# JUPYTER_NO_CONFIG makes an empty folder of settings, which Jupyter never removes.
with contextlib.suppress(OSError):
    os.rmdir(jupyter_core.paths.jupyter_config_dir())
