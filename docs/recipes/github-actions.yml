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
        with: {fetch-depth: 0}
      - uses: actions/setup-python@v5
        with: {python-version: "3.11"}
      - uses: actions/cache@v4
        with:
          path: .gridproof-cache
          key: gridproof-${{ github.sha }}
          restore-keys: gridproof-
      - name: Install
        run: |
          sudo apt-get update
          sudo apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
          pip install -r requirements.txt
      - name: Build the reports
        run: |
          export SOURCE_DATE_EPOCH=$(git log -1 --format=%ct)
          status=0
          for study in studies/*.yaml; do
            gridproof run "$study" --out "reports/$(basename "$study" .yaml)" --format pdf,html,junit || status=$?
          done
          exit $status
      - name: Show what the pull request changes
        if: ${{ !cancelled() && github.event_name == 'pull_request' }}
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: |
          git worktree add --detach before "$BASE"
          for study in before/studies/*.yaml; do
            name=$(basename "$study" .yaml)
            gridproof run "$study" --out "before/reports/$name" --format json || true
            printf '\n## %s\n\n' "$name"
            gridproof diff "before/reports/$name" "reports/$name" --format markdown || true
          done >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with: {name: reports, path: reports}
