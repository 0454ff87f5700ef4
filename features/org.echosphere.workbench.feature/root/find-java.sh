# shellcheck shell=sh disable=SC2034
# Sourced by the start scripts. find_java TOOL sets java_home and java_version to a
# Java 21 or newer that has bin/TOOL, whatever the default Java is.

java_fits() {
  if [ ! -x "$1/bin/$2" ] || [ ! -r "$1/release" ]; then return 1; fi
  while IFS='="' read -r key _ java_version _; do
    [ "$key" = JAVA_VERSION ] || continue
    java_home=$1
    [ "${java_version%%[!0-9]*}" -ge 21 ] 2>/dev/null
    return
  done <"$1/release"
  return 1
}

find_java() {
  java_fits "${JAVA_HOME-}" "$1" && return
  if on_path=$(command -v "$1") && on_path=$(readlink -f "$on_path" 2>/dev/null); then
    java_fits "${on_path%/bin/*}" "$1" && return
  fi
  for candidate in /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME-}"/.sdkman/candidates/java/* "${HOME-}"/.jdks/*; do
    java_fits "$candidate" "$1" && return
  done
  echo "echosphere: No JDK 21 or newer was found. Install one (such as Eclipse Temurin," \
    "or the package openjdk-21-jdk), or set JAVA_HOME to it." >&2
  return 1
}
