#!/usr/bin/env bash
# Usage: play-in-pipewire.sh SET-UP own|drop-in RATE IN.wav INPUTS OUT.wav OUTPUTS
# Plays audio through an exported set-up, on a PipeWire daemon of its own that has no devices. The
# set-up runs as its own process in its folder, or inside the daemon as a drop-in. The audio starts
# to play while it is being linked, so begin it with silence.
set -euo pipefail
set_up=$1 mode=$2 rate=$3 input=$4 inputs=$5 output=$6 outputs=$7

private=$(mktemp -d)
started=()
trap 'kill "${started[@]}" 2>/dev/null || true; wait; rm -rf "$private"' EXIT
unset PIPEWIRE_REMOTE PIPEWIRE_CONFIG_DIR DISPLAY
export XDG_RUNTIME_DIR=$private PIPEWIRE_RUNTIME_DIR=$private XDG_CONFIG_HOME=$private HOME=$private
export DISABLE_RTKIT=1 DBUS_SESSION_BUS_ADDRESS=disabled: DBUS_SYSTEM_BUS_ADDRESS=disabled:

start() {
  "$@" &
  started+=($!)
}
await() {
  for _ in {1..600}; do
    if "$@" >/dev/null 2>&1; then return; fi
    sleep 0.05
  done
  echo "gave up on: $*" >&2
  exit 1
}
exists() { pw-cli ls Node | grep -F "node.name = \"$1\""; }
ports() { pw-link "--${2,,}" | grep "^$1:"; }
has_ports() { (($(ports "$1" "$2" | wc -l) == $3)); }
# Does a session manager's work: gives a stream a port for each of its own channels.
make_ports() {
  await exists "$1"
  positions=$(pw-cli enum-params "$1" EnumFormat | sed -nE 's/.*AudioChannel:(.*)\)/\1/p' | xargs)
  pw-cli set-param "$1" PortConfig "{ direction: $2, mode: dsp, format: { mediaType: audio,
    mediaSubtype: raw, format: F32P, rate: $rate, channels: $3, position: [ $positions ] } }" >/dev/null
  await has_ports "$@"
}
link() {
  make_ports "$1" Output "$3"
  make_ports "$2" Input "$3"
  paste <(ports "$1" Output) <(ports "$2" Input) | xargs -n 2 -P 0 pw-link
}

drop_ins=$private/pipewire/pipewire.conf.d
mkdir -p "$drop_ins"
# Long blocks, so that a busy machine loses none.
echo "context.properties = { default.clock.rate = $rate default.clock.min-quantum = 8192
  default.clock.quantum = 8192 default.clock.max-quantum = 8192 vm.overrides = {} }" >"$drop_ins/clock.conf"
if [[ $mode == drop-in ]]; then cp "$set_up/pipewire.conf" "$drop_ins"; fi
start pipewire
await pw-link --input
if [[ $mode == own ]]; then start env --chdir="$set_up" pipewire -c "$set_up/pipewire.conf"; fi

start pw-record --target 0 -P node.name=recorder --rate "$rate" --channels "$outputs" --format f32 "$output"
recorder=$!
link fastdecon-output recorder "$outputs"
start pw-play --target 0 -P node.name=player "$input"
player=$!
link player fastdecon "$inputs"
wait "$player"
kill -INT "$recorder"
wait "$recorder" || true
