# Installs what is in dist for the current user, uses it, and uninstalls it. For a machine that is thrown away after.
$ErrorActionPreference = "Stop"
$folder = "$env:LOCALAPPDATA\Programs\bermwall"
$example = "$folder\_internal\berm_gui\resources\examples\basement.berm"

function Wait-Until($what, $condition) {
    foreach ($second in 1..60) {
        if (& $condition) { return }
        Start-Sleep 1
    }
    throw "Gave up waiting for $what."
}

Start-Process (Get-Item dist\*-setup.exe).FullName /S -Wait
& "$folder\bermwall.exe" check $example
if ($LASTEXITCODE) { throw "The installed app failed its check." }
if (-not (Test-Path HKCU:\Software\Classes\.berm)) { throw "The .berm file type is not registered." }

$window = Start-Process "$folder\bermwall-window.exe" "`"$example`"" -PassThru
Wait-Until "the window" { $window.Refresh(); $window.MainWindowTitle -like "*basement*" }
Wait-Until "its worker" { Get-CimInstance Win32_Process -Filter "ParentProcessId = $($window.Id)" }
$null = $window.CloseMainWindow()
Wait-Until "the window to close" { $window.HasExited }

Start-Process "$folder\uninstall.exe" /S -Wait
Wait-Until "the app to be removed" { -not (Test-Path "$folder\_internal") }
