# What the scripts share. Sourcing it moves to the top of the repository.
# shellcheck shell=bash disable=SC2034  # the variables are for the scripts that source this file

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

library_packages=(libflint-dev libgmp-dev libmpfr-dev libmd-dev nlohmann-json3-dev libcli11-dev libeigen3-dev
  libzip-dev libtbb-dev)
build_packages=(g++ cmake ninja-build "${library_packages[@]}")
test_packages=("${build_packages[@]}" catch2 python3 python3-jsonschema)
module_packages=(python3-dev pybind11-dev)
module_test_packages=("${module_packages[@]}" python3-numpy python3-scipy python3-matplotlib python3-nbclient
  python3-ipykernel python3-mpmath python3-pip)

heading() { printf '\n== %s\n' "$*"; }

is_installed() { [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]; }

# Installs those of the given Debian packages that are not there yet.
install_missing() {
  local package missing=() as_root=()
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here, so these Debian packages are taken to have equivalents: $*" >&2
    return
  fi
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  # Before FLINT 3, Arb is a package of its own.
  [[ $* != *libflint-dev* || -e /usr/include/flint/arb.h || -e /usr/include/arb.h ]] || missing+=(libflint-arb-dev)
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  heading "Installing ${missing[*]}"
  "${as_root[@]}" apt-get -qq update || echo "Some package lists could not be updated; trying with the rest." >&2
  if [[ ${missing[-1]} == libflint-arb-dev && $(apt-cache show libflint-dev) == *"Version: 3."* ]]; then
    unset 'missing[-1]'
  fi
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -o Dpkg::Use-Pty=0 install --yes --no-install-recommends "${missing[@]}" >/dev/null
}

# configure FOLDER [CMAKE OPTION...]. A folder that is configured already keeps its generator.
configure() {
  local generator=()
  if [[ ! -e $1/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  cmake -S . -B "$1" "${generator[@]}" --log-level=WARNING "${@:2}"
}

# configure_clang address|thread|clang configures the folder build-address, build-thread or build-clang.
configure_clang() {
  local flags="-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=" fuzzers=()
  case $1 in
    address)
      flags+="address,undefined,fuzzer-no-link -fno-sanitize-recover=all"
      fuzzers=(-DCMAKE_PROJECT_kappacert_INCLUDE="$PWD/tests/fuzz/Fuzzers.cmake")
      ;;
    thread) flags+=thread ;;
    clang) flags="-O3 -DNDEBUG" ;;
    *) echo "expected address, thread or clang" >&2 && exit 2 ;;
  esac
  install_missing "${test_packages[@]}" clang libclang-rt-dev llvm
  configure "build-$1" -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS="$flags" -DCMAKE_BUILD_TYPE=None \
    -DKAPPACERT_TESTS=ON -DKAPPACERT_WERROR=ON "${fuzzers[@]}"
}
