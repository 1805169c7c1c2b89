"""nbconvert's settings for running a notebook on the Go kernel.

nbconvert alone would answer a failed cell with a Python traceback and no
notebook. This stops at that cell and keeps its outputs, for bj to explain.
"""

from nbclient.exceptions import CellExecutionError
from nbconvert.preprocessors import ExecutePreprocessor


class RunUntilFailure(ExecutePreprocessor):
    failed = False

    def preprocess_cell(self, cell, resources, index):
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
            if not self.failed:
                print("bj-cell", index + 1, flush=True)
                try:
                    super().preprocess_cell(cell, resources, index)
                except CellExecutionError:
                    self.failed = True
        return cell, resources


load_subconfig("common.py")
c = get_config()
c.NbConvertApp.export_format = "notebook"
c.Exporter.preprocessors = [RunUntilFailure]
c.RunUntilFailure.kernel_name = "gonb"
c.RunUntilFailure.timeout = None
# On a loaded machine the defaults, of a minute and of four seconds, are too short.
c.RunUntilFailure.startup_timeout = 300
c.RunUntilFailure.iopub_timeout = 60
