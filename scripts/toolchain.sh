# shellcheck shell=bash
# Finds or installs what EcoStab is built and tested with. Sourced by scripts/ecostab.

TRUNK_VERSION=0.21.14 # 0.22 needs a newer compiler than Debian 12 has.
LEAST_RUST_MINOR=92
CACHE="${ECOSTAB_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/ecostab}"
WASM_TARGET=wasm32-unknown-unknown
# What a command needs in its environment to build for wasm. Only the Debian route adds anything.
WASM_ENV=(ECOSTAB_BUILD=wasm)

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

# Installs those of the Debian packages given that are missing.
apt_install() {
  have apt-get || fail "install these, then run this command again: $*"
  local package missing=() as_root=(env DEBIAN_FRONTEND=noninteractive)
  for package; do
    [[ "$(dpkg-query -W -f='${Status}' "$package" 2>/dev/null)" == *"ok installed" ]] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  say "Installing Debian packages: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

rustup_has_wasm() {
  have rustup || return 1
  [ "$(rustc --version 2>/dev/null | cut -d. -f2)" -ge $LEAST_RUST_MINOR ] 2>/dev/null ||
    fail "EcoStab needs Rust 1.$LEAST_RUST_MINOR or later. Run: rustup update stable && rustup default stable"
  [[ "$(rustup target list --installed)" == *$WASM_TARGET* ]] && return 0
  # Once the Debian route is in use, do not wait for rustup's server again.
  [ ! -e "$CACHE/debian-route" ] || return 1
  say "Adding rustup's $WASM_TARGET target"
  RUSTUP_MAX_RETRIES=0 rustup target add $WASM_TARGET
}

need_rust() {
  mkdir -p "$CACHE"
  if rustup_has_wasm; then return; fi
  have apt-get || fail "EcoStab needs rustup with Rust 1.$LEAST_RUST_MINOR or later and its $WASM_TARGET target."
  [ -e "$CACHE/debian-route" ] || say "No wasm target from rustup: using Debian's Rust and its standard library's source"
  apt_install rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy lld-22 gcc libc6-dev make
  touch "$CACHE/debian-route"
  mkdir -p "$CACHE/debian-bin"
  ln -sf /usr/bin/cargo /usr/bin/rustc /usr/bin/rustdoc "$CACHE/debian-bin/"
  WASM_ENV=("PATH=$CACHE/debian-bin:$PATH" RUSTC_BOOTSTRAP=1 "CARGO_UNSTABLE_BUILD_STD=std,panic_abort")
}

need_linters() {
  cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 && return
  say "Installing rustfmt and clippy"
  if have rustup; then rustup component add rustfmt clippy; else apt_install rustfmt-web rust-web-clippy; fi
}

# Puts version $2 of the program $1 on the PATH, building it from the crate in the remaining arguments.
cargo_tool() {
  local program=$1 version=$2 root="$CACHE/$1-$2"
  shift 2
  if [ ! -x "$root/bin/$program" ] && [[ "$("$program" --version 2>/dev/null)" != *" $version"* ]]; then
    say "Building $program $version into $root (a few minutes, once)"
    # Unoptimised, because that more than halves the wait and these tools do little work.
    CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=false CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
      cargo install --root "$root" --version "$version" "$@"
  fi
  PATH="$root/bin:$PATH"
  WASM_ENV=("${WASM_ENV[@]/#PATH=/PATH=$root/bin:}")
}

need_trunk() {
  cargo_tool trunk $TRUNK_VERSION --locked trunk
}

need_bindgen() {
  # Must match the library exactly. Its own lock file can name crates too new for a mirror.
  cargo_tool wasm-bindgen "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)" \
    wasm-bindgen-cli --bin wasm-bindgen
}

need_node() {
  have node && have npm || apt_install nodejs npm
  if [ "$(node -p 'parseInt(process.versions.node)')" -lt 20 ]; then
    # The npm package "node" carries the program itself.
    if [ ! -x "$CACHE/node/node_modules/.bin/node" ]; then
      say "Installing Node.js 20 into $CACHE/node"
      npm install --prefix "$CACHE/node" node@20
    fi
    PATH="$CACHE/node/node_modules/.bin:$PATH"
  fi
  if ! cmp -s package-lock.json node_modules/.installed-lock; then
    say "Installing npm packages into node_modules"
    npm ci --no-audit --no-fund
    cp package-lock.json node_modules/.installed-lock
  fi
}

# Exports $1 as the path of the first browser found among the remaining arguments, or installs $2.
need_browser() {
  local variable=$1 candidate
  shift
  for candidate in "${!variable:-}" "$@"; do
    if have "$candidate"; then
      export "$variable=$(command -v "$candidate")"
      return
    fi
  done
  apt_install "$1" fonts-dejavu-core
  export "$variable=$(command -v "$1")"
}

need_chromium() {
  need_browser CHROMIUM chromium chromium-browser google-chrome \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
}

# Safari's engine. Its driver is packaged only for Linux, and elsewhere its test says that it was skipped.
need_webkit() {
  have apt-get || return 0
  have WebKitWebDriver && have xvfb-run || apt_install webkit2gtk-driver xvfb xauth
}

need_bench_peers() {
  [ -d bench/node_modules ] || { say "Installing webR into bench/node_modules"; npm ci --prefix bench --no-audit --no-fund; }
  export PYTHON="$CACHE/python/bin/python"
  "$PYTHON" -c 'import numba, numpy, pandas, scipy' 2>/dev/null && return
  say "Installing NumPy, pandas, SciPy and Numba into $CACHE/python"
  python3 -m venv "$CACHE/python" 2>/dev/null || { apt_install python3-venv; python3 -m venv "$CACHE/python"; }
  "$PYTHON" -m pip install --quiet numba numpy pandas scipy
}
