studies:
  image: python:3.11
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  variables:
    GRIDPROOF_CACHE: .gridproof-cache
    GIT_DEPTH: "0"
  cache:
    key: gridproof
    paths: [.gridproof-cache]
    when: always
  before_script:
    - apt-get update
    - apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
    - pip install -r requirements.txt
  script:
    - export SOURCE_DATE_EPOCH=$(git log -1 --format=%ct)
    - status=0
    - |
      for study in studies/*.yaml; do
        gridproof run "$study" --out "reports/$(basename "$study" .yaml)" --format pdf,html,junit || status=$?
      done
    - |
      if [ -n "$CI_MERGE_REQUEST_DIFF_BASE_SHA" ]; then
        git worktree add --force --detach before "$CI_MERGE_REQUEST_DIFF_BASE_SHA"
        for study in before/studies/*.yaml; do
          name=$(basename "$study" .yaml)
          gridproof run "$study" --out "before/reports/$name" --format json || true
          printf '\n## %s\n\n' "$name"
          gridproof diff "before/reports/$name" "reports/$name" --format markdown || true
        done > reports/changes.md
      fi
    - exit $status
  artifacts:
    when: always
    paths: [reports]
    reports:
      junit: reports/*/junit.xml
