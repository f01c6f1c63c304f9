#!/usr/bin/env bash
# Uses isoroot as others do, from outside the checkout: installed, as a wrap, and from a package.
# The wrap and the package hold the last commit. Usage: test/embed.sh BUILD_FOLDER
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
build=$(cd "$1" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
jobs=$(getconf _NPROCESSORS_ONLN)
export CCACHE_DISABLE=1 # No other build has these flags.

quietly() { "$@" > "$scratch/log" 2>&1 || { cat "$scratch/log"; exit 1; }; }

solves_example_one() {
  "$1" "$root/examples/demo.txt" > answer
  grep '^4 real roots, and there are no others' answer
}

# consume NAME [MESON OPTIONS]
consume() {
  quietly meson setup "${@:2}" "$1/build" "$1"
  quietly ninja -j "$jobs" -C "$1/build"
  "$1/build/consumer" > answer
  diff answer "$root/examples/consumer/expected.txt"
}

echo "installed, through pkg-config"
quietly meson install -C "$build" --no-rebuild --destdir "$scratch/staged"
solves_example_one "$(find staged -type f -name isoroot)"
description=$(find "$scratch/staged" -name isoroot.pc)
sed -i "s|^prefix=|prefix=$scratch/staged|" "$description"
cp -r "$root/examples/consumer" installed
PKG_CONFIG_PATH=$(dirname "$description") consume installed --wrap-mode=nofallback

echo "as a wrap, with -ffast-math and -march=native"
cp -r "$root/examples/consumer" wrapped
sed -i "s|^url = .*|url = file://$root|; s|^revision = .*|revision = HEAD|" wrapped/subprojects/isoroot.wrap
# The parent is unoptimised and has assertions. Debug information would only slow the compiler.
consume wrapped --force-fallback-for=isoroot -Ddebug=false \
  -Dcpp_args='-ffast-math -march=native' -Dcpp_link_args=-ffast-math
if grep -iE 'dependency (cli11|doctest|nlohmann)' wrapped/build/meson-logs/meson-log.txt ||
  [ -n "$(find wrapped/build/subprojects -type f -executable)" ]; then
  echo "a subproject must build the library alone"
  exit 1
fi

echo "from meson dist"
quietly meson dist -C "$build" --no-tests --allow-dirty --formats gztar
mkdir package
tar -xf "$build"/meson-dist/isoroot-*.tar.gz -C package --strip-components 1
quietly meson setup package-build package
# The package holds the files that were just built, so it need not be built again.
mkdir commit
git -C "$root" archive HEAD | tar -x -C commit
diff -r commit package
