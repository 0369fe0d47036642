#!/usr/bin/env pwsh
# Finds or installs the .NET SDK, compiles the build project if its sources changed, and runs it. Try --help.
# It has no param block, so that every argument reaches the build.
Set-StrictMode -Version 3
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

# PowerShell turns an unquoted a,b into an array.
$words = @($args | ForEach-Object { $_ -join ',' })
$cuda = if ($words -ccontains '--cuda') { 'true' } else { 'false' }
$output = [IO.Path]::Combine($PSScriptRoot, 'build', 'bin', 'Release')
$stamp = Join-Path $output 'sources.ps1.stamp'
$localSdk = Join-Path $PSScriptRoot '.dotnet'
$installerName = if ($env:OS -eq 'Windows_NT') { 'dotnet-install.ps1' } else { 'dotnet-install.sh' }
$installerUrl = "https://dot.net/v1/$installerName"

function Write-Status([string] $Text) { [Console]::Error.WriteLine($Text) }

function Test-Sdk([string] $Command) {
  (Get-Command $Command -ErrorAction SilentlyContinue) -and (@(& $Command --list-sdks) -like '10.0.*')
}

function Install-Sdk {
  Write-Status "No .NET 10 SDK was found. Installing one in $localSdk"
  $installer = Join-Path $localSdk $installerName
  try {
    $null = [IO.Directory]::CreateDirectory($localSdk)
    Invoke-WebRequest -Uri $installerUrl -OutFile $installer -UseBasicParsing
    $messages = if ($env:OS -eq 'Windows_NT') { & $installer -Channel 10.0 -InstallDir $localSdk -NoPath }
    else { bash $installer --channel '10.0' --install-dir $localSdk --no-path }
    $messages | ForEach-Object { Write-Status $_ }
  }
  catch { Write-Status $_ }
}

function Select-Sdk {
  if (Test-Sdk 'dotnet') { return }
  $dotnet = Join-Path $localSdk 'dotnet'
  if (-not (Test-Sdk $dotnet)) { Install-Sdk }
  if (-not (Test-Sdk $dotnet)) {
    Write-Status 'error: the .NET 10 SDK could not be installed.'
    Write-Status 'Install it from https://dotnet.microsoft.com/download/dotnet/10.0 so that dotnet is on PATH,'
    Write-Status "or download $installerUrl and run it with: -Channel 10.0 -InstallDir `"$localSdk`""
    exit 1
  }
  $env:DOTNET_ROOT = $localSdk
  $env:PATH = $localSdk + [IO.Path]::PathSeparator + $env:PATH
  # A machine without .NET may also lack ICU, without which the SDK starts only in this mode.
  $env:DOTNET_SYSTEM_GLOBALIZATION_INVARIANT = '1'
}

# Lock files are left out because compiling may rewrite them.
function Get-Source([IO.FileSystemInfo[]] $Entries) {
  foreach ($entry in $Entries) {
    if ($entry.Name -match '^(bin|obj|\..*|.*~|packages\.lock\.json)$') { continue }
    if ($entry -is [IO.DirectoryInfo]) { Get-Source $entry.GetFileSystemInfos() } else { $entry }
  }
}

function Get-Checksum([IO.FileInfo[]] $Files) {
  $sha = [Security.Cryptography.SHA256]::Create()
  foreach ($file in $Files | Sort-Object FullName) {
    [Convert]::ToBase64String($sha.ComputeHash([IO.File]::ReadAllBytes($file.FullName))) + ' ' + $file.FullName
  }
}

# The binaries are in the stamp too, as an IDE or a plain dotnet build may replace them.
function Get-OutputState {
  "cuda=$cuda"
  $folder = [IO.DirectoryInfo] $output
  if ($folder.Exists) { Get-Checksum ($folder.GetFiles('Build.*') + $folder.GetFiles('FlowKin*.dll')) }
}

function Update-Build {
  $roots = ([IO.DirectoryInfo] $PSScriptRoot).GetFileSystemInfos() |
    Where-Object Name -Match '^(build|pipeline|src|Directory\..*|global\.json)$'
  $sources = @(Get-Checksum (Get-Source $roots))
  $recorded = @(if ([IO.File]::Exists($stamp)) { [IO.File]::ReadAllLines($stamp) })
  if (($recorded -join "`n") -ceq (($sources + (Get-OutputState)) -join "`n")) { return }

  $options = @('--configuration', 'Release', "-p:Cuda=$cuda", '-nodeReuse:false')
  # MSBuild goes by dates, so it would miss a file that was put back from an older copy.
  $backdated = $sources | Where-Object {
    $recorded -cnotcontains $_ -and [IO.File]::GetLastWriteTimeUtc(($_ -split ' ', 2)[1]) -lt [IO.File]::GetLastWriteTimeUtc($stamp)
  }
  if ($backdated) { $options += '--no-incremental' }

  Write-Status 'Compiling FlowKin'
  Push-Location -LiteralPath $PSScriptRoot
  # One compiler serves all the projects, which saves its warm-up for each. It must not outlive this script.
  try {
    dotnet build build/Build.csproj @options | ForEach-Object { Write-Status $_ }
    $failed = $LASTEXITCODE -ne 0
  }
  finally {
    dotnet build-server shutdown --vbcscompiler | Out-Null
    Pop-Location
  }
  if ($failed) {
    Write-Status 'error: compiling failed; the messages are above'
    exit 1
  }
  [IO.File]::WriteAllLines($stamp, [string[]] ($sources + (Get-OutputState)))
}

# A script shares its environment with the caller's session, so it is put back afterwards.
$saved = @{}
'PATH', 'DOTNET_ROOT', 'DOTNET_SYSTEM_GLOBALIZATION_INVARIANT', 'DOTNET_CLI_TELEMETRY_OPTOUT', 'DOTNET_NOLOGO' |
  ForEach-Object { $saved[$_] = [Environment]::GetEnvironmentVariable($_) }
try {
  $env:DOTNET_CLI_TELEMETRY_OPTOUT = $env:DOTNET_NOLOGO = '1'
  Select-Sdk
  Update-Build
  dotnet (Join-Path $output 'Build.dll') @words
  exit $LASTEXITCODE
}
finally {
  foreach ($name in $saved.Keys) { Set-Item "Env:$name" $saved[$name] }
}
