#!/bin/sh
# Written against release a65b15e, and never edited: it must run to its end with every later release.
# Usage: sh command.sh /absolute/path/to/dist/command.js
set -eu
command=$1
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

run() { node "$command" "$@"; }
has() { grep -q -e "$1" "$2" || { echo "$2 lacks $1" >&2 && exit 1; }; }
exits() {
  wanted=$1 && shift
  got=0 && run "$@" >out 2>err || got=$?
  [ "$got" = "$wanted" ] || { echo "$* gave $got, not $wanted" >&2 && cat err >&2 && exit 1; }
}

printf 'leg,position,label\nA,1,Hall\nA,8,\nA,9,\nB,2,\n' >stops.csv
printf 'from,to,length\na,b,1\nb,c,2\nb,d,4\nc,d,9\n' >edges.csv
printf 'key;\313\376\344\350\na;2\nb;1\nall;?\nc;1\nd;2\n' >nodes.csv
printf 'way;km\nA;1,500\nA;soon\nA;4\n' >odd.csv

exits 0 --help && has '--output' out
exits 0 -h
exits 0 --version && has '^[0-9][0-9]*\.[0-9]' out
exits 0 -v
exits 0 stops.csv --r 2 && has 'spans 3' out
exits 0 -r 2 --time-limit 10 - <stops.csv && has 'spans 3' out
exits 0 edges.csv nodes.csv --r 2 --loops cut --problem gathering --encoding nodes.csv:windows-1251 \
  --column nodes.csv:id=1 --column nodes.csv:count=2 --column nodes.csv:label= --skip-rows nodes.csv:4
has 'trip is 2' out
exits 0 odd.csv --r 2 --column leg=way --column position=km --decimal , --skip-rows bad && has 'spans 2\.5' out

for name in a.json a.csv a.svg a.tex a.tikz a.html a.txt; do exits 0 stops.csv --r 2 --output "$name"; done
node -e '
  const { r, legs, result } = JSON.parse(require("fs").readFileSync("a.json", "utf8"));
  const found = [r, legs.length, result.status, result.value, result.legs[0].userCluster, result.clusterSizes];
  require("assert").deepStrictEqual(found, [2, 2, "optimal", 3, [0, 1, 1], [2, 2]]);'
has 'leg,position,kind,count,label,cluster,facility_leg,facility_position' a.csv
has '^A,1,user,1,Hall,1,,' a.csv
has '<svg' a.svg
has 'tikzpicture' a.tex
has 'tikzpicture' a.tikz
has '<spider-gather' a.html
has 'spans 3' a.txt
exits 0 a.json --r 4 && has 'spans 11' out
exits 0 a.csv --r 2 && has 'spans 3' out
exits 0 stops.csv --r 2 --format svg --caption --width 400 --height 300 -o figure.out
has 'width="400"' figure.out
has 'Clustering, r = 2' figure.out
for format in json csv svg tikz html text; do exits 0 stops.csv --r 2 --format "$format" && [ -s out ]; done

exits 1 stops.csv --r 2 --output missing/a.svg
exits 2 stops.csv
exits 2 edges.csv --r 2 && has '--loops cut' err
exits 2 stops.csv --r 2 --output stops.csv
exits 3 stops.csv --r 9
echo "The released script ran to its end."
