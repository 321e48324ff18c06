name: Test and build

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  linux:
    # The app runs on the glibc that built it, or a later one.
    runs-on: ubuntu-22.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: bash .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: bermwall-linux
          path: |
            dist/*.tar.gz
            dist/*.deb
          if-no-files-found: error

  windows:
    runs-on: windows-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: choco install nsis --yes --no-progress
      - name: Build
        run: python installer/bootstrap.py build
      - name: Test the app
        run: python installer/bootstrap.py test -m slow tests/installer/test_standalone_app.py
        env:
          BERMWALL_APP: dist/bermwall
      - name: Install, open the window and uninstall
        shell: pwsh
        run: installer/standalone/windows/try_installer.ps1
      - uses: actions/upload-artifact@v4
        with:
          name: bermwall-windows
          path: |
            dist/*.zip
            dist/*-setup.exe
          if-no-files-found: error
      - name: Test the source
        run: python installer/bootstrap.py test
        env:
          # Qt's offscreen platform finds no fonts on Windows by itself.
          QT_QPA_FONTDIR: C:\Windows\Fonts
