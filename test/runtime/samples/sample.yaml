# A build.
jobs:
  test:
    steps:
      - name: "install"
        run: npm ci
    script: |
      echo one: two
  retries: 2
