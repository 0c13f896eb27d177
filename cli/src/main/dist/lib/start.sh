# shellcheck shell=bash
# Starts the JVM. Both launchers source this, with their own path in $launcher and the jars in $lib.
: "${launcher:?}" "${lib:?}"

# A bundle has its own Java, and a server's may be too old.
java=$lib/java/bin/java
if [[ ! -x $java ]] && ! java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java"); then
  echo "error: fastdecon needs Java 17 or newer, on the PATH or in JAVA_HOME" >&2
  exit 2
fi
jar=("$lib"/fastdecon-cli-*.jar)
users_options="${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"

# The options without which the command would not be the one that the user asked for.
read -r -d '' -a required <<<"${JAVA_OPTS:-}" || true
required+=(-Dfastdecon.launcher="$launcher" -jar "${jar[0]}")

# Our own choices. Results go to stdout, so the JVM's words must not.
preferred=(-XX:+DisplayVMOutputToStderr)
argument_files=${BASH_SOURCE[0]%/*}/options

# Adds the argument file $1, which gives way to any option of the user's that matches $2.
prefer() {
  [[ $users_options =~ $2 ]] || preferred+=("@$argument_files/$1.args")
}

prefer log '-Xlog|-verbose'
prefer memory MaxRAM
# The shortest commands start sooner with G1.
[[ ${1:-} =~ ^(info|export)$ ]] || prefer collector 'Use[A-Za-z0-9]+GC'
[[ ! ${1:-} =~ ^(design|analyze|apply)$ ]] || prefer large-arrays '-Xm[nsx]|Use.*GC|Heap|New|RAM|TLAB'

if [[ $OSTYPE == linux* ]]; then
  # PoCL and LLVM would take signals that the JVM needs; libjsig lets it keep them.
  export POCL_SIGFPE_HANDLER=0
  java=$(readlink -f "$java")
  libjsig=${java%/bin/java}/lib/libjsig.so
  if [[ -e $libjsig && $libjsig != *[\ :]* && ${LD_PRELOAD:-} != *libjsig* ]]; then
    export LD_PRELOAD=$libjsig${LD_PRELOAD:+:$LD_PRELOAD}
  fi
  # Huge pages spare PoCL's buffers most of their page faults.
  export GLIBC_TUNABLES=glibc.malloc.hugetlb=1${GLIBC_TUNABLES:+:$GLIBC_TUNABLES}
  if [[ -e /sys/kernel/mm/transparent_hugepage &&
    $(</sys/kernel/mm/transparent_hugepage/enabled) != *'[never]'* ]]; then
    prefer huge-pages HugePages
  fi
  # In the C locale, Java cannot open a file whose name is not ASCII.
  if [[ ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} =~ ^(C|POSIX)$ ]]; then
    export LC_ALL=C.UTF-8
  fi
fi

# Prints the name that the class-data archive $1 must have. The JVM would crash on a damaged one,
# so the name holds its checksum.
name_of_archive() {
  local sum
  sum=$(cksum <"$1") && echo "$stem.${sum%% *}.jsa"
}

# Sets $archive, or fails if there is none that is whole and newer than the build and the JVM.
find_archive() {
  for archive in "$stem".*.jsa; do
    [[ $archive -nt ${jar[0]} && $archive -nt $java && $archive == "$(name_of_archive "$archive")" ]] &&
      return
  done
}

# Writes a class-data archive, with which the JVM maps classes instead of parsing them. If that
# fails, it leaves an empty file, so that it is not tried again for this build and JVM. An archive
# that is not empty thus shows that this JVM runs this build with our options.
make_archive() (
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  mkdir -p "$cache" && scratch=$(mktemp -d "$cache/rehearsal.XXXXXX") || exit
  trap 'rm -rf "$scratch"' EXIT
  # Only -jar reads the manifest, whose export simd needs.
  "$java" "${preferred[@]}" -XX:DumpLoadedClassList="$scratch/list" -cp "${jar[0]}" \
    --add-exports=java.base/jdk.internal.module=ALL-UNNAMED org.fastdecon.cli.Rehearsal "$scratch"
  "$java" -Xshare:dump "@$argument_files/memory.args" -XX:SharedClassListFile="$scratch/list" \
    -XX:SharedArchiveFile="$scratch/classes.jsa" -cp "${jar[0]}" || : >"$scratch/classes.jsa"
  rm -f "$stem".*.jsa
  name=$(name_of_archive "$scratch/classes.jsa") && mv -f "$scratch/classes.jsa" "$name"
  # Each installation and JVM has an archive of its own. Keep the three newest.
  # shellcheck disable=SC2012 # The names hold only letters, digits, dots and underscores.
  cd "$cache" && ls -t -- *.jsa | tail -n +4 | xargs rm -f --
)

# These commands often end within seconds. An option stays only if it saves a real job about a tenth
# of its time.
if [[ ${1:-} =~ ^(design|apply|analyze|info|export)$ ]]; then
  preferred+=(-Dfastdecon.keepBinaries=true)
  prefer short-job Threshold
  prefer simd 'CompileCommand|Threshold'
  if [[ ! $users_options =~ -Xshare|Archive|AOT ]]; then
    cache=${XDG_CACHE_HOME:-${HOME:-}/.cache}/fastdecon/classes
    key=${java//[^0-9A-Za-z]/_}${lib//[^0-9A-Za-z]/_}
    stem=$cache/${key:${#key} > 200 ? -200 : 0}
    if { find_archive || { make_archive && find_archive; }; } </dev/null >/dev/null 2>&1 &&
      [[ -s $archive ]]; then
      preferred+=(-XX:SharedArchiveFile="$archive")
      # The dry run below would add a fifth to a small job. It stays where status 1 is a verdict.
      [[ $1 == analyze || $users_options == *[!\ ]* ]] ||
        exec "$java" "${preferred[@]}" "${required[@]}" "$@"
    fi
  fi
fi

# A JVM that cannot start ends with status 1, which here means a failed check or a regression. So a
# dry run comes first. A debugger would be asked to attach to that as well, and so gets none.
starts() {
  [[ $users_options =~ jdwp ]] || complaint=$("$java" --dry-run "$@" </dev/null 2>&1)
}
if starts "${preferred[@]}" "${required[@]}"; then
  exec "$java" "${preferred[@]}" "${required[@]}" "$@"
elif starts "${required[@]}"; then
  exec "$java" "${required[@]}" "$@"
fi
echo "$complaint" >&2
echo "error: $java could not start; fastdecon needs Java 17 or newer, and valid JVM options" >&2
exit 2
