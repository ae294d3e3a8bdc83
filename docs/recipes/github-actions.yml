name: Reliability
on: [push, pull_request]
permissions:
  contents: read
jobs:
  studies:
    runs-on: ubuntu-latest
    env:
      GRIDPROOF_CACHE: .gridproof-cache
    steps:
      - uses: actions/checkout@v4
        with: {fetch-depth: 2}
      - uses: actions/setup-python@v5
        with: {python-version: "3.11"}
      - uses: actions/cache/restore@v4
        with:
          path: .gridproof-cache
          # A saved cache cannot be changed, so each attempt has a key of its own.
          key: gridproof-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: gridproof-
      - name: Install
        run: |
          sudo apt-get update
          sudo apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
          pip install -r requirements.txt
      - name: Build the reports, and compare them
        shell: bash
        env:
          # A pull request is built as a merge commit, whose first parent is the target branch without the request.
          BASE: ${{ github.event_name == 'pull_request' && 'HEAD^1' || '' }}
        run: |
          set -eo pipefail
          SOURCE_DATE_EPOCH=$(git log -1 --format=%ct)
          export SOURCE_DATE_EPOCH
          before=$(mktemp -d)
          if [ -n "$BASE" ]; then git worktree add --quiet --detach "$before/files" "$BASE"; fi
          mkdir -p reports
          : > reports/summary.md
          say() { printf '\n%s\n\n' "$1" >> reports/summary.md; }
          quote() { tail -n 40 "$1" | sed 's/^/    /' >> reports/summary.md; }
          run_before() {
            gridproof run "$before/files/$study" --out "$before/$study" --format json 2> "$before/log" || [ $? = 1 ]
          }
          compare() {
            echo >> reports/summary.md
            gridproof diff "$1" "$2" --allow-missing --format markdown >> reports/summary.md 2>&1 || [ $? = 1 ] || worst=3
          }

          shopt -s nullglob
          studies=(studies/*.{yaml,yml})
          worst=0
          if [ ${#studies[@]} = 0 ]; then say "**Failed:** the folder studies holds no .yaml or .yml file."; worst=2; fi

          for study in "${studies[@]}"; do
            out="reports/$(basename "$study" .yaml)"
            code=0
            gridproof run "$study" --out "$out" --format pdf,html,junit 2>&1 | tee "$out.log" || code=$?
            worst=$((code > worst ? code : worst))
            say "## \`$study\`"
            if [ -n "$BASE" ] && [ ! -e "$before/files/$study" ]; then say "**New study.**"; fi
            case $code in
              0) say "Passed." ;;
              1) say "**Failed:** a required check is not met or undecided."; quote "$out.log" ;;
              *) say "**Failed:** it could not be built (exit code $code)."; quote "$out.log"; continue ;;
            esac
            if [ -z "$BASE" ]; then continue; fi
            if [ -e "$before/files/$study" ] && ! run_before; then
              say "It could not be built before this change, so all of it is shown as added."
              quote "$before/log"
              rm -rf "${before:?}/$study"
            fi
            compare "$before/$study" "$out"
          done

          for earlier in "$before"/files/studies/*.{yaml,yml}; do
            study="studies/$(basename "$earlier")"
            if [ -e "$study" ]; then continue; fi
            say "## \`$study\`"
            say "**Removed study.**"
            if run_before; then compare "$before/$study" "$before/nothing"; fi
          done

          if [ -n "$BASE" ]; then git worktree remove --force "$before/files"; fi
          rm -rf "$before"
          cat reports/summary.md >> "$GITHUB_STEP_SUMMARY"
          exit "$worst"
      - uses: actions/cache/save@v4
        if: ${{ always() }}
        with:
          path: .gridproof-cache
          key: gridproof-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with: {name: reports, path: reports}
