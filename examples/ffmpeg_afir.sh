#!/usr/bin/env bash
# ffmpeg's afir as a matrix of filters. pan takes 64 channels, so state that limit:
#   fastdecon validate --limits 'inputs<=8 outputs<=8' \
#     --external-wav './ffmpeg_afir.sh {filters} {input} {output} {inputs} {outputs}'
set -eu
inputs=$4 outputs=$5 graph='' sums=''
# afir normalises unless it is told not to. Version 5.1 then doubles the level.
afir=afir=gtype=none:maxir=60:wet=0.5
if ffmpeg -hide_banner -h filter=afir | grep -q irnorm; then afir=afir=irnorm=-1:maxir=60; fi
merge() { if (($1 > 1)); then echo "amerge=inputs=$1"; else echo anull; fi; }
for ((o = 0; o < outputs; o++)); do
  paths='' terms=''
  for ((i = 0; i < inputs; i++)); do
    p=$((i * outputs + o)) terms+=+c$i
    # afir loses the last of 8,193 taps, and all of a very short filter, unless zeros follow them.
    graph+="[1:a]pan=mono|c0=c${i}[x$p];[0:a]pan=mono|c0=c$p,apad=pad_len=16[h$p];"
    graph+="[x$p][h$p]$afir,aformat=cl=mono[y$p];"
    paths+="[y$p]"
  done
  graph+="$paths$(merge "$inputs"),pan=mono|c0=${terms#+}[z$o];" sums+="[z$o]"
done
exec ffmpeg -nostdin -v error -i "$1" -i "$2" \
  -filter_complex "$graph$sums$(merge "$outputs")" -c:a pcm_f32le "$3"
