#!/usr/bin/env bash
# Installs the package as users do, and tests it: from a wheel, and from the last commit's git URL.
# Each has a fresh environment outside the checkout, which sees the system's NumPy, SymPy and build
# tools. Usage: PYTHON=INTERPRETER test/python/install.sh WHEEL [PYTEST OPTIONS]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
wheel=$(realpath "$1")
shift
pytest_options=("$@")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# install_and_test ENVIRONMENT PIP_ARGUMENTS
install_and_test() (
  "$PYTHON" -m venv --system-site-packages --without-pip "$1"
  export PATH=$scratch/$1/bin:$PATH
  python -m pip install --quiet --no-index --no-cache-dir --no-build-isolation "${@:2}"
  python -B -m pytest --quiet -p no:cacheprovider "$root/test/python" "${pytest_options[@]}"
)

# Pip clones into TMPDIR. With the build folder at the top of that clone, the compiler sees the
# same relative paths as in the checkout, so ccache has each object whose source is the same.
TMPDIR=$scratch CCACHE_BASEDIR=$scratch install_and_test from-git "git+file://$root" \
  --config-settings builddir=build-wheel > from-git.log 2>&1 &
from_git=$!
install_and_test from-wheel "$wheel" > from-wheel.log 2>&1 &
status=0
wait $! || status=1
wait "$from_git" || status=1
tail -n +1 from-wheel.log from-git.log
exit $status
