# shellcheck shell=bash
# shellcheck disable=SC2034  # The scripts that source this file use its variables.
# Versions and paths that every script shares. Sourcing it moves to the top of the project.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

RUST_VERSION=1.96.0
TRUNK_VERSION=0.21.14

CACHE=${PRIMELOOM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/primeloom}
TOOLS=$CACHE/tools
WASM_TOOLS=$CACHE/wasm-compiler
PYTHON_TOOLS=$CACHE/python
TARGET=${CARGO_TARGET_DIR:-$PWD/target}
export PATH=$TOOLS/bin:$PWD/node_modules/.bin:$PATH

# The user's own cargo builds the native parts if it is new enough, and the wasm one does otherwise.
use_native_compiler() {
  local minor
  minor=$(cargo --version 2>/dev/null | cut -d. -f2) || true
  ((${minor:-0} >= 95)) || export PATH=$WASM_TOOLS:$PATH
}

# Unstable features are switched on here and nowhere else, for rebuilding the standard library.
use_wasm_compiler() {
  export PATH=$WASM_TOOLS:$PATH RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort
  export CARGO_TARGET_DIR=$TARGET/wasm CARGO_BUILD_TARGET=wasm32-unknown-unknown
  if [ -e "$WASM_TOOLS/wasm-ld" ]; then
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$WASM_TOOLS/wasm-ld
  fi
  # Nobody reads a panic's message in the site, and its paths would be those of the builder's machine.
  export CARGO_UNSTABLE_BUILD_STD_FEATURES=optimize_for_size
  export RUSTFLAGS="-Z unstable-options -C panic=immediate-abort -Z location-detail=none -Z fmt-debug=none"
}

# The worker shares its memory between threads, so it has flags and a target folder of its own.
use_worker_flags() {
  export CARGO_TARGET_DIR=${CARGO_TARGET_DIR%/wasm}/worker
  RUSTFLAGS+=" -C target-feature=+atomics,+bulk-memory,+simd128"
  local argument
  for argument in --shared-memory --import-memory --max-memory=1073741824 \
    --export={__wasm_init_tls,__tls_size,__tls_align,__tls_base,__heap_base}; do
    RUSTFLAGS+=" -C link-arg=$argument"
  done
}

use_native_compiler
