export const HELP = `Check and resolve yacs-style configs without running any Python.

Usage:
  cfgnode check [OPTIONS] [PATH...]    Report errors and warnings in the configs under each PATH
                                       (default: the workspace). Other YAML is skipped.
  cfgnode resolve [OPTIONS] FILE...    Print every key's effective value and where it was set.

Options of check:
  --format text|json|github    How to print findings (default: text).
  --strict                     Fail on warnings too.

Options of resolve:
  --json                       Print one line of JSON for each file.
  --changed                    Leave out the keys that no config sets.

Options of both (* may be repeated):
  --root DIR                   The workspace, where scripts are started (default: the working folder).
  --python PATH                An interpreter or environment whose packages are searched; it is never run
                               (default: VIRTUAL_ENV, CONDA_PREFIX, then PATH).
  --extra-path DIR           * Another folder to search for Python modules, besides PYTHONPATH.
  --bind GLOB=SCRIPT         * Check the matching configs against this script.
  --path-scheme NAME=DIR     * The folder that NAME:// paths stand for.
  --inheritance KEY[=MERGE]    The key that names a config's bases, where it is not recognised from the
                               code. MERGE is deep or file-by-file.
  --ignore CODE[,CODE...]    * Do not report these warnings.
  --exclude GLOB             * Leave the matching files and folders alone.
  -h, --help                   Print this help.
  -v, --version                Print the version.

Exit code: 0 if there is no error, 1 if there is one, 2 for a wrong call.
`;
