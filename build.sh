#!/usr/bin/env bash
# Finds or installs the .NET SDK, compiles the build project if its sources changed, and runs it. Try --help.
set -euo pipefail

root=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")" && pwd -P)
output=build/bin/Release
stamp=$output/sources.stamp
installer_url=https://dot.net/v1/dotnet-install.sh

export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1

fail() {
  printf 'error: %s\n' "$1" >&2
  exit 1
}

has_sdk() {
  [[ $'\n'$("$1" --list-sdks 2>/dev/null) == *$'\n'10.0.* ]]
}

download() {
  if command -v curl >/dev/null; then
    curl --fail --silent --show-error --location --output "$2" "$1"
  else
    wget --quiet --output-document "$2" "$1"
  fi
}

install_sdk() {
  echo "No .NET 10 SDK was found. Installing one in $root/.dotnet" >&2
  mkdir -p "$root/.dotnet" &&
    download "$installer_url" "$root/.dotnet/dotnet-install.sh" &&
    bash "$root/.dotnet/dotnet-install.sh" --channel 10.0 --install-dir "$root/.dotnet" --no-path >&2 &&
    has_sdk "$root/.dotnet/dotnet"
}

select_sdk() {
  has_sdk dotnet && return
  has_sdk "$root/.dotnet/dotnet" || install_sdk || fail "the .NET 10 SDK could not be installed.
Install it from https://dotnet.microsoft.com/download/dotnet/10.0 so that dotnet is on PATH, or run:
  curl -fsSL $installer_url | bash -s -- --channel 10.0 --install-dir \"$root/.dotnet\""
  # A machine without .NET may also lack ICU, without which the SDK starts only in this mode.
  export DOTNET_ROOT="$root/.dotnet" PATH="$root/.dotnet:$PATH" DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1
  hash -r
}

# Lock files are left out because compiling may rewrite them.
list_sources() {
  find build pipeline src Directory.* global.json \( -name bin -o -name obj -o -name '.*' \) -prune \
    -o -type f ! -name packages.lock.json ! -name '*~' -exec cksum {} + | LC_ALL=C sort
}

# The binaries are in the stamp too, as an IDE or a plain dotnet build may replace them.
list_outputs() {
  echo "cuda=$cuda"
  cksum "$output"/Build.* "$output"/FlowKin*.dll 2>/dev/null || true
}

# MSBuild goes by dates, so it would miss a file that was put back from an older copy.
has_backdated_change() {
  local file
  [[ -f $stamp ]] || return 1
  while read -r _ _ file; do
    [[ $file -ot $stamp ]] && return 0
  done < <(grep -Fxvf "$stamp" <<<"$1")
  return 1
}

compile_if_changed() (
  cd "$root"
  sources=$(list_sources)
  [[ -f $stamp && $(<"$stamp") == "$sources"$'\n'"$(list_outputs)" ]] && return
  options=(--configuration Release "-p:Cuda=$cuda" -nodeReuse:false)
  has_backdated_change "$sources" && options+=(--no-incremental)
  echo "Compiling FlowKin" >&2
  # One compiler serves all the projects, which saves its warm-up for each. It must not outlive this script.
  trap 'dotnet build-server shutdown --vbcscompiler >/dev/null 2>&1 || true' EXIT
  DOTNET_TieredPGO=0 dotnet build build/Build.csproj "${options[@]}" >&2 || fail "compiling failed; the messages are above"
  printf '%s\n%s\n' "$sources" "$(list_outputs)" >"$stamp"
)

cuda=false
for word in "$@"; do
  [[ $word != --cuda ]] || cuda=true
done

select_sdk
compile_if_changed
exec dotnet "$root/$output/Build.dll" "$@"
