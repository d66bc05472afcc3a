#!/bin/sh
# Usage: fetch.sh chr20|islands|benchmark
# Takes human chromosome 20, the DNA and tracks of tests/training, or Google Benchmark's sources
# from Debian into build/bench.
set -eu
mkdir -p "$(dirname "$0")/../../build/bench"
cd "$(dirname "$0")/../../build/bench"
rm -rf download
mkdir -p download/lists/partial
cd download

# apt with lists of its own, which needs no root and leaves the system's alone.
# shellcheck disable=SC1091
release=$(. /etc/os-release && echo "$VERSION_CODENAME")
# shellcheck disable=SC2016
mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' "Release: $release" | head -n 1)
# Ubuntu keeps most of Debian in "universe".
parts=main
! grep -qx ID=ubuntu /etc/os-release || parts="main universe"
apt="apt-get -qq -o Dir::Etc::SourceList=$PWD/sources.list -o Dir::Etc::SourceParts=-"
apt="$apt -o Dir::State::Lists=$PWD/lists -o Dir::Cache=$PWD -o APT::Sandbox::User=$(id -un)"
case "$1" in
chr20)
  echo "deb $mirror $release $parts" >sources.list
  $apt update
  $apt download vt-examples
  dpkg-deb --fsys-tarfile vt-examples_*.deb | tar -xO ./usr/share/doc/vt/examples/ref/20.fa.gz >file
  mv file ../chr20.fa.gz
  ;;
islands)
  echo "deb $mirror $release $parts" >sources.list
  $apt update
  $apt download vt-examples augustus-doc chromhmm-example
  for package in *.deb; do dpkg-deb --extract "$package" files; done
  mv files/usr/share/doc ../islands
  ;;
benchmark)
  echo "deb-src $mirror $release $parts" >sources.list
  $apt update
  $apt source --download-only benchmark
  mkdir sources
  tar -xf benchmark_*.orig.tar.* -C sources --strip-components=1
  mv sources ../benchmark
  ;;
esac
cd .. && rm -rf download
