# shellcheck shell=bash
# The test command. The Java and the Python side run at once, to keep two cores busy.
: "${root:?}" "${venv:?}" "${jar:?}"
cd "$root" || exit
need_build_tools
need_python

check_scripts() {
  ensure_jupyter
  ensure_packages bench <src/bench/python/requirements.txt
  ensure_packages tests <src/test/python/requirements.txt
  "$venv/bin/shellcheck" --external-sources fracplanck .ci/run binder/postBuild src/launcher/*.sh
  "$venv/bin/ruff" format --check src
  "$venv/bin/ruff" check src
  "$venv/bin/mypy" src
}

check_scripts &
scripts=$!
status=0
# Classes left by the quick build would count as compiled, and escape Error Prone.
rm -rf "$jar" target/classes target/test-classes
say "Checking the format, and building with Error Prone and NullAway ..."
maven --quiet -Pcheck -DskipTests package || status=1
wait "$scripts" || status=1
[[ $status -eq 0 ]] || fail "The checks failed. 'mvn spotless:apply' formats the Java source."

say "Running JUnit, and the notebook, kernel and browser tests ..."
maven surefire:test >target/junit.log 2>&1 &
junit=$!
finish_jar
ensure_kernel
"$venv/bin/python" -m pytest "$@" || status=1
wait "$junit" || status=1
cat target/junit.log
[[ $status -eq 0 ]] || fail "Some tests failed."
say "All checks and tests passed."
