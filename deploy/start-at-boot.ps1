# Registers the scheduled task "appraisal", which starts the station at boot, with nobody logged in.
# Run it as an administrator. Its arguments go to "manage.py serve". See docs/platforms.md.
$ErrorActionPreference = 'Stop'
$root = Split-Path -Parent $PSScriptRoot
$python = "$root\.venv\Scripts\python.exe"
$data = [Environment]::GetEnvironmentVariable('APPRAISAL_DATA_DIR', 'Machine')
if (-not $data) { throw 'Name the data folder first: setx /M APPRAISAL_DATA_DIR FOLDER' }
if (-not (Test-Path -LiteralPath $python) -or -not (Test-Path -LiteralPath $data)) {
    throw 'Start the station once by hand first: scripts\start.cmd'
}

$words = @("$root\scripts\launch.py", '--log', "$data\station.log", 'start') + $args
$line = ($words | ForEach-Object { '"{0}"' -f $_ }) -join ' '
$action = New-ScheduledTaskAction -Execute $python -Argument $line -WorkingDirectory $root
# The second trigger starts it again if it has ended, and is ignored while it runs.
$triggers = @(
    New-ScheduledTaskTrigger -AtStartup
    New-ScheduledTaskTrigger -Once -At (Get-Date) -RepetitionInterval (New-TimeSpan -Minutes 2)
)
# By default a task runs at a low priority, and is ended after three days or when on a UPS.
$settings = New-ScheduledTaskSettingsSet -ExecutionTimeLimit ([TimeSpan]::Zero) -Priority 4 `
    -MultipleInstances IgnoreNew -AllowStartIfOnBatteries -DontStopIfGoingOnBatteries
$user = New-ScheduledTaskPrincipal -LogonType S4U `
    -UserId ([Security.Principal.WindowsIdentity]::GetCurrent().Name)
Register-ScheduledTask -TaskName appraisal -Action $action -Trigger $triggers `
    -Settings $settings -Principal $user -Force
