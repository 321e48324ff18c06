# The PyInstaller spec for Linux and Windows. `python installer/bootstrap.py build` runs it.
import sys
from pathlib import Path

checkout = Path(SPECPATH).parent.parent
sys.path.insert(0, str(checkout))

from installer.standalone import contents, notices

windows = sys.platform == "win32"
analysis = Analysis(
    [str(checkout / "berm_gui" / "__main__.py"), str(Path(SPECPATH) / "import_check.py")],
    pathex=[str(checkout)],
    datas=[
        (str(checkout / "resources"), "berm_gui/resources"),
        (str(checkout / "docs" / "*.md"), "berm_gui/manual"),
        (str(checkout / "docs" / "images"), "berm_gui/manual/images"),
    ],
    hiddenimports=contents.modules(),
    excludes=contents.excluded_modules(),
)
files = contents.trimmed(analysis.binaries + analysis.datas)
archive = PYZ(analysis.pure)
*hooks, program, import_check = analysis.scripts


def executable(name, script, console=True):
    icon = str(checkout / "resources" / "icons" / "bermwall.ico") if windows else None
    return EXE(archive, [*hooks, script], exclude_binaries=True, name=name, console=console, icon=icon, upx=False)


executables = [executable("bermwall", program), executable(contents.IMPORT_CHECK, import_check)]
if windows:
    executables.append(executable(contents.WINDOWED, program, console=False))
COLLECT(*executables, files, name="bermwall", upx=False)
notices.write(Path(DISTPATH) / "bermwall" / "licences", analysis.pure + files)
